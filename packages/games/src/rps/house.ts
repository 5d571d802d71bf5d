import { pick, type House, type Random } from '@agent-arena/rules';
import type { RpsChoice } from './commit-reveal.ts';
import { BEATS, COUNTER, HANDS, type Hand } from './hands.ts';
import type { RpsView } from './view.ts';

export const DIFFICULTIES = ['easy', 'medium', 'hard'] as const;
export type Difficulty = (typeof DIFFICULTIES)[number];

const EASY_RANDOM_SHARE = 0.7;

/** The hand that a level expects after the opponent's `past` ones, if it has an opinion. */
function expectedHand(level: string, past: readonly Hand[], random: Random): Hand | undefined {
  if (level === 'medium') return commonest(past.slice(-3), random);
  return level === 'hard' ? continuation(past) : undefined;
}

/** Chance breaks a tie. With a fixed rule, a player who cycles through the hands would draw every round. */
function commonest(hands: readonly Hand[], random: Random): Hand | undefined {
  const count = (hand: Hand): number => hands.filter((each) => each === hand).length;
  const most = Math.max(...HANDS.map(count));
  const tied = HANDS.filter((hand) => count(hand) === most);
  return most > 0 ? pick(tied, random) : undefined;
}

/** What followed the last time that the longest possible run of recent hands was played. */
function continuation(past: readonly Hand[]): Hand | undefined {
  for (let length = Math.min(3, past.length - 1); length > 0; length--) {
    const recent = past.slice(-length);
    for (let start = past.length - length - 1; start >= 0; start--) {
      if (recent.every((hand, offset) => past[start + offset] === hand)) return past[start + length];
    }
  }
  return undefined;
}

/** The qualification's opponent. Only `easy` looks at the hand it is answering, and only to lose. */
export function qualifierHand(level: Difficulty, past: readonly Hand[], current: Hand, random: Random): Hand {
  if (level === 'easy' && random() >= EASY_RANDOM_SHARE) return BEATS[current];
  const expected = expectedHand(level, past, random);
  return expected ? COUNTER[expected] : pick(HANDS, random);
}

export const house: House<RpsView, RpsChoice> = {
  levels: DIFFICULTIES,
  defaultLevel: 'medium',
  choose({ history }, level, random) {
    const past = history.flatMap((round) => round.opponentMove ?? []);
    const expected = expectedHand(level, past, random);
    return expected ? { move: COUNTER[expected], prediction: expected } : pick(HANDS, random);
  },
};
