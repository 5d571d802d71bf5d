import type { NostrEvent } from 'nostr-tools/pure';

export const KIND = 1;
export const GAME = 'mana-strategy';

/** Nostr's times are whole seconds. */
export const seconds = (at: number): number => Math.floor(at / 1000);

export const PLAYER_TYPES = [
  'challenge',
  'challenge_accepted',
  'commitment',
  'reveal',
  'verification',
] as const;
const BOT_TYPES = [
  'match_announcement',
  'reveal_request',
  'round_result',
  'match_result',
  'loot_reward',
] as const;
const TYPES = [...PLAYER_TYPES, ...BOT_TYPES];

export type BotEventType = (typeof BOT_TYPES)[number];
type Tagged = Pick<NostrEvent, 'kind' | 'tags'>;

export function tagValue({ tags }: Tagged, name: string): string | undefined {
  return tags.find(([first]) => first === name)?.[1];
}

export function hasTag({ tags }: Tagged, name: string, value: string): boolean {
  return tags.some(([first, second]) => first === name && second === value);
}

export function typesOf({ tags }: Tagged): (typeof TYPES)[number][] {
  return TYPES.filter((type) => tags.some(([name]) => name === type));
}

/** Why an event is not one of this game's, or null if it is. */
export function foreignTo(event: Tagged): string | null {
  if (event.kind !== KIND) return `Mana events are of kind ${KIND}`;
  const missing = ['t', 'game'].find((name) => !hasTag(event, name, GAME));
  if (missing) return `Mana events have the tag ["${missing}","${GAME}"]`;
  if (!tagValue(event, 'match_id')) return 'Mana events have a match_id tag';
  return typesOf(event).length === 1 ? null : `Mana events have exactly one of the tags ${TYPES.join(', ')}`;
}
