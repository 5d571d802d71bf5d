import type { Filter } from 'nostr-tools/filter';
import { finalizeEvent, type NostrEvent } from 'nostr-tools/pure';
import { z } from 'zod';
import { readJson, type RelayLink } from './relay-link.ts';
import type { Mana } from './wallet.ts';

const GAME = 'mana-strategy';

export const hex32 = z.string().regex(/^[0-9a-f]{64}$/, 'must be 64 lower-case hex characters');

export interface Player {
  secretKey: Uint8Array;
  pubkey: string;
  /** The only key whose events decide a match. */
  bot: string;
  mana: Mana;
  relay: RelayLink;
}

export const nowInSeconds = (): number => Math.floor(Date.now() / 1000);
export const hasTag = ({ tags }: NostrEvent, name: string): boolean => tags.some(([first]) => first === name);
export const tagValue = ({ tags }: NostrEvent, name: string): string | undefined =>
  tags.find(([first]) => first === name)?.[1];

/** Relays index only one-letter tags, so a match's events are found by `t` and `p`, and sorted out here. */
export function gameFilter(authors: string[] | undefined, addressee: string, since: number): Filter {
  return { kinds: [1], authors, '#t': [GAME], '#p': [addressee], since };
}

/** Returns the event's id. */
export function publish(player: Player, matchId: string, tags: string[][], content: string): string {
  const common = [
    ['match_id', matchId],
    ['game', GAME],
    ['t', GAME],
    ['p', player.bot],
  ];
  const template = { kind: 1, created_at: nowInSeconds(), tags: [...common, ...tags], content };
  const event = finalizeEvent(template, player.secretKey);
  player.relay.publish(event);
  return event.id;
}

/** The contents of the events of one type that one key has sent in a match. */
export function heard<Content>(
  player: Player,
  matchId: string,
  author: string,
  type: string,
  schema: z.ZodType<Content>,
): Content[] {
  return player.relay.events
    .filter(
      (event) => event.pubkey === author && tagValue(event, 'match_id') === matchId && hasTag(event, type),
    )
    .flatMap((event) => readJson(event.content, schema) ?? []);
}
