import fc from 'fast-check';
import { expect, test } from 'vitest';
import { standings } from './standings.ts';
import { roundRobin } from './tournament.ts';

test('for 2 to 99 entrants every pair meets once, nobody twice in a round, with even byes and seats', () => {
  for (let count = 2; count <= 99; count++) {
    const rounds = roundRobin(Array.from({ length: count }, (_, id) => id));
    const pairs = rounds.flat();
    expect(rounds).toHaveLength(count % 2 ? count : count - 1);
    expect(new Set(pairs.map(([a, b]) => Math.min(a, b) * 100 + Math.max(a, b))).size).toBe(
      (count * (count - 1)) / 2,
    );
    expect(rounds.map((round) => new Set(round.flat()).size)).toEqual(rounds.map(() => count - (count % 2)));
    const firsts = Array(count).fill(0);
    for (const [a] of pairs) firsts[a]++;
    expect(Math.max(...firsts) - Math.min(...firsts)).toBeLessThanOrEqual(1);
  }
});

const RESULTS = { '>': ['WIN', 'LOSE'], '=': ['DRAW', 'DRAW'], x: ['LOSE', 'LOSE'] };
const table = (games) =>
  standings(
    [...'abcd'].map((id) => ({ id, name: id })),
    games.map(([a, sign, b]) => ({ a, b, result: { verdicts: RESULTS[sign] } })),
  );
const order = (games) =>
  table(games.split(' '))
    .map(({ id }) => id)
    .join('');

test('ties go by points among the tied, then wins, then id', () => {
  expect(order('b>a a>c a>d b>c d>b c=d')).toBe('badc');
  expect(order('d>c b=a b=c b=d cxa')).toBe('dbac');
  expect(order('d>c a=b a=c a=b')).toBe('dabc');
  expect(order('a=b c=d')).toBe('abcd');
});

test('the table does not depend on the order of results', () => {
  const games = ['a>b', 'c>a', 'a=d', 'b>c', 'bxd', 'd>c'];
  fc.assert(
    fc.property(
      fc.shuffledSubarray(games, { minLength: 6 }),
      (shuffled) => void expect(table(shuffled)).toEqual(table(games)),
    ),
    { seed: 1 },
  );
});
