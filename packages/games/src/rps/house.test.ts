import { seededRandom, type Random } from '@agent-arena/rules';
import { describe, expect, test } from 'vitest';
import { compare, HANDS, type Hand } from './hands.ts';
import { DIFFICULTIES, house, qualifierHand, type Difficulty } from './house.ts';
import type { RpsView } from './view.ts';

const [R, P, S] = HANDS;

function answers(level: Difficulty, past: Hand[], current: Hand, count = 1000, seed = 'house'): Hand[] {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => qualifierHand(level, past, current, random));
}

const share = (hands: Hand[], hand: Hand): number =>
  hands.filter((each) => each === hand).length / hands.length;

function passesEasy(strategy: (round: number) => Hand, random: Random): boolean {
  const score = { WIN: 0, LOSE: 0, DRAW: 0 };
  const past: Hand[] = [];
  while (score.WIN < 2 && score.LOSE < 2) {
    const hand = strategy(past.length);
    score[compare(hand, qualifierHand('easy', past, hand, random))]++;
    past.push(hand);
  }
  return score.WIN === 2;
}

describe('easy', () => {
  test.each(HANDS)('answers %s at random 65 to 75 times in a hundred, and else loses', (hand) => {
    // Two random hands in three do not lose, and no conceded hand does that.
    const notLosing = answers('easy', [], hand).filter((answer) => compare(hand, answer) !== 'WIN');
    const randomShare = (notLosing.length * 1.5) / 1000;
    expect(randomShare).toBeGreaterThanOrEqual(0.65);
    expect(randomShare).toBeLessThanOrEqual(0.75);
  });

  test.each<[string, (round: number) => Hand]>([
    ['one hand', () => R],
    ['a cycle', (round) => HANDS[round % 3] ?? R],
  ])('lets %s pass 78 times in a hundred', (_, strategy) => {
    const random = seededRandom('passes');
    const passed = Array.from({ length: 20_000 }, () => passesEasy(strategy, random)).filter(Boolean);
    expect(Math.round(passed.length / 200)).toBe(78);
  });
});

test.each<[Difficulty, Hand[], Hand]>([
  ['medium', [R], P],
  ['medium', [P, P, R], S],
  ['medium', [R, R, R, R, S, S, R], R],
  ['hard', [R, R, R], P],
  ['hard', [R, P, R, P], P],
  ['hard', [R, P, S, R, P], R],
  ['hard', [R, R, P, R, R, P, R, R], S],
])('%s answers %j with %s, whatever is played now', (level, past, expected) => {
  expect(new Set(HANDS.flatMap((current) => answers(level, past, current, 20)))).toEqual(new Set([expected]));
});

test.each<[Difficulty, Hand[]]>([
  ['medium', []],
  ['medium', [R, P, S]],
  ['hard', []],
  ['hard', [R, P, S]],
])('%s has nothing to go on after %j, and plays evenly', (level, past) => {
  for (const hand of HANDS) expect(share(answers(level, past, R, 3000), hand)).toBeCloseTo(1 / 3, 1);
});

test.each(DIFFICULTIES)('%s repeats itself for one seed, and not for another', (level) => {
  expect(answers(level, [], R, 50, 'one')).toEqual(answers(level, [], R, 50, 'one'));
  expect(answers(level, [], R, 50, 'one')).not.toEqual(answers(level, [], R, 50, 'two'));
});

test('in a match the house predicts the hand that it counters, and skips forfeited rounds', () => {
  const view = { history: [S, null, null, null].map((opponentMove) => ({ opponentMove })) } as RpsView;
  expect(house.choose(view, 'medium', seededRandom('match'))).toEqual({ move: R, prediction: S });
});
