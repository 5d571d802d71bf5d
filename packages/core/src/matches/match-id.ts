import type { Entropy } from '../runtime/entropy.ts';

const PREFIX = 'match-';

/** The lowest id that a match created at this time can have. */
export function firstMatchIdAt(at: number): string {
  return PREFIX + at.toString(16).padStart(11, '0');
}

/** Time, a count within the millisecond, then chance: ids sort by creation, so they are their own cursor. */
export function matchIds(entropy: Entropy): (at: number) => string {
  let [last, count] = [0, 0];
  return (at) => {
    count = at === last ? (count + 1) % 0x1000 : 0;
    last = at;
    return firstMatchIdAt(at) + count.toString(16).padStart(3, '0') + entropy.hex(4);
  };
}

export function shareTokenOf(matchId: string): string {
  return matchId.slice(PREFIX.length);
}

/** The match that some input names, if that is plainly an id and so safe to log. */
export function matchIdIn(input: unknown): string | undefined {
  const id = typeof input === 'object' && input !== null && 'matchId' in input ? input.matchId : undefined;
  return typeof id === 'string' && /^match-[0-9a-f]{1,32}$/.test(id) ? id : undefined;
}
