import { expect, test } from 'vitest';
import { tablesOf } from './pairing.ts';

const waiter = (agentId, more = {}) => ({ agentId, elo: 1500, joinedAt: 0, opponentId: null, ...more });
const paired = (waiters, rules = {}) =>
  tablesOf(waiters, { seats: 2, room: Infinity, windowsAt: null, ...rules }).map((table) =>
    table.map(({ agentId }) => agentId).join(''),
  );

test('first come, first served, and never against oneself', () => {
  expect(paired([...'aabcd'].map((id) => waiter(id)))).toEqual(['ab', 'ac']);
  expect(
    paired(
      [...'abcdefg'].map((id) => waiter(id)),
      { seats: 3 },
    ),
  ).toEqual(['abc', 'def']);
});

test('a cap holds back ranked matches, but not challenges', () => {
  const challenge = [waiter('x', { opponentId: 'y' }), waiter('y', { opponentId: 'x' })];
  expect(paired([...[...'abcd'].map((id) => waiter(id)), ...challenge], { room: 1 })).toEqual(['ab', 'xy']);
});

test('a window is 100 points, and 10 more for each second of the longer wait', () => {
  const waiters = [waiter('a'), waiter('b', { elo: 1650, joinedAt: 4000 })];
  expect(paired(waiters, { windowsAt: 4999 })).toEqual([]);
  expect(paired(waiters, { windowsAt: 5000 })).toEqual(['ab']);
  expect(paired([...waiters, waiter('c', { elo: 1400 })], { windowsAt: 0 })).toEqual(['ac']);
});
