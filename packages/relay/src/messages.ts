import type { NostrEvent } from 'nostr-tools/pure';
import { z } from 'zod';
import { RELAY_LIMITS } from './options.ts';

const { maxContentCharacters, maxTags } = RELAY_LIMITS;

const hex = (length: number) =>
  z.string().regex(new RegExp(`^[0-9a-f]{${length}}$`), `must be ${length} lower-case hex characters`);
export const hex32 = hex(64);
export const eventKind = z.int().min(0).max(65_535);
export const epochSeconds = z.int().min(0);

export const nostrEvent: z.ZodType<NostrEvent> = z.object({
  id: hex32,
  pubkey: hex32,
  created_at: epochSeconds,
  kind: eventKind,
  tags: z.array(z.array(z.string()).min(1)).max(maxTags, `at most ${maxTags} tags`),
  content: z
    .string()
    .refine((text) => [...text].length <= maxContentCharacters, `at most ${maxContentCharacters} characters`),
  sig: hex(128),
});

/** Just enough of an event to answer it with an OK. */
const claimedEvent = z.looseObject({ id: z.string() });
export type ClaimedEvent = z.infer<typeof claimedEvent>;

const envelope = z.tuple([z.enum(['EVENT', 'REQ', 'CLOSE'])], z.unknown());

export type ClientMessage =
  | { type: 'EVENT'; event: ClaimedEvent }
  | { type: 'REQ'; id: string; filters: unknown[] }
  | { type: 'CLOSE'; id: string }
  | { type: 'unreadable'; reason: string };

/** Reads only a message's envelope, so that the sender's rate limit is checked before the costlier contents. */
export function readMessage(text: string): ClientMessage {
  const unreadable = (reason: string): ClientMessage => ({ type: 'unreadable', reason });
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return unreadable('the message is not JSON');
  }
  const { data } = envelope.safeParse(json);
  if (!data) return unreadable('a message is an array that starts with "EVENT", "REQ" or "CLOSE"');
  const [type, subject, ...filters] = data;
  if (type === 'EVENT') {
    const { data: event } = claimedEvent.safeParse(subject);
    return event ? { type, event } : unreadable('EVENT needs an event with an id of 64 hex characters');
  }
  if (typeof subject !== 'string') return unreadable(`${type} needs a subscription id, as a string`);
  return type === 'REQ' ? { type, id: subject, filters } : { type, id: subject };
}

/** A refusal that names the first field at fault. */
export function invalid(subject: string, { issues: [issue] }: z.ZodError): string {
  return `invalid: ${[subject, ...(issue?.path ?? [])].join('.')}: ${issue?.message}`;
}
