import { isRegularKind } from 'nostr-tools/kinds';
import { getEventHash, verifyEvent, type NostrEvent } from 'nostr-tools/pure';
import type { EventStore } from './event-store.ts';
import { invalid, nostrEvent } from './messages.ts';
import { RELAY_LIMITS, type RelayOptions } from './options.ts';

export type Verdict =
  | { outcome: 'stored'; event: NostrEvent }
  | { outcome: 'duplicate' }
  | { outcome: 'refused'; reason: string };

/** Checks an event, the cheapest checks first, and stores it. Throws if the database does. */
export async function acceptEvent(
  input: unknown,
  store: EventStore,
  options: RelayOptions,
): Promise<Verdict> {
  // Parsing makes a new object, which cannot carry the verdict that nostr-tools caches on an event.
  const { data: event, error } = nostrEvent.safeParse(input);
  if (!event) return { outcome: 'refused', reason: invalid('event', error) };
  const reason = objection(event, options);
  if (reason !== null) return { outcome: 'refused', reason };
  // Only an exact copy skips the signature check: a stored id under another signature does not.
  if (await store.holds(event)) return { outcome: 'duplicate' };
  if (!verifyEvent(event)) return { outcome: 'refused', reason: 'invalid: the signature is wrong' };
  return (await store.add(event, options.now())) ? { outcome: 'stored', event } : { outcome: 'duplicate' };
}

function objection(event: NostrEvent, options: RelayOptions): string | null {
  const { maxFutureSeconds } = RELAY_LIMITS;
  if (event.created_at > options.now() / 1000 + maxFutureSeconds) {
    return `invalid: created_at is more than ${maxFutureSeconds} seconds ahead of the relay's clock`;
  }
  const refusal = options.refuses(event);
  if (refusal !== null) return `blocked: ${refusal}`;
  if (!isRegularKind(event.kind)) return 'blocked: this relay takes no replaceable or ephemeral kinds';
  if (getEventHash(event) !== event.id) return 'invalid: the id is not the hash of the event';
  return null;
}
