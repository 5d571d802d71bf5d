import { open, reapply, DEFAULT_TIMING, digest } from '@agent-arena/rules';
import { verifyReplay } from '@agent-arena/sdk/replay';
import { pairOverHttp, playMoves, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { chess } from './chess/index.ts';
import { stateAt } from './chess/testing/states.ts';
import { mana } from './mana/index.ts';

test.each([
  ['a bare king', '4k3/8/8/8/8/8/4P3/4K3', 'DRAW'],
  ['a knight, with only a queen to get in the way', '4kn2/8/8/8/8/8/8/3QK3', 'DRAW'],
  ['a knight, with a rook to get in the way', '4kn2/8/8/8/8/8/8/3RK3', 'LOSE'],
  ['a bishop, with only a rook to get in the way', '4kb2/8/8/8/8/8/8/3RK3', 'DRAW'],
  ['a bishop, with a pawn to get in the way', '4kb2/8/8/8/8/8/4P3/4K3', 'LOSE'],
  ['a bishop, with one of the other colour', '4kb2/8/8/8/8/8/8/3BK3', 'LOSE'],
  ['two knights', '3nkn2/8/8/8/8/8/8/4K3', 'LOSE'],
  ['a pawn', '4k3/4p3/8/8/8/8/8/4K3', 'LOSE'],
])('White runs out of time against %s', (_, pieces, verdict) => {
  const state = stateAt(`${pieces} w - - 0 1`);
  const verdictUnder = (game) => game.outcome(game.expire(state, 0)).verdicts[0];
  expect([chess, ...chess.earlier].map(verdictUnder)).toEqual([verdict, 'LOSE']);
});

/** Makes the commit or reveal that a seat owes. */
function act(game, position, seat, at) {
  const view = game.view(position.state, seat);
  const move = game.commitReveal.move(view, `secret ${seat}`, view.available[0]);
  return reapply(game, position, { type: 'move', at, seat, turn: position.turns[seat], move });
}

function committedAt(game, at, options = {}) {
  const start = {
    seed: digest('v'),
    seats: 2,
    options: { ...game.options(DEFAULT_TIMING), ...options },
    at: 0,
  };
  return act(game, act(game, open(game, start), 0, 1), 1, at);
}

test("Mana's second commit leaves time to reveal, whatever the round's and the match's clocks say", () => {
  expect(committedAt(mana, 299_950).deadline).toBe(329_950);
  expect(committedAt(mana, 270_000).deadline).toBe(300_000);
  expect(committedAt(mana, 9950, { roundSec: 10 }).deadline).toBe(19_950);
  expect(committedAt(mana, 99_950, { matchSec: 100 }).deadline).toBe(129_950);
  expect(committedAt(mana.earlier[0], 299_950).deadline).toBe(300_000);

  const half = act(mana, committedAt(mana, 299_950), 1, 299_960);
  expect(half.deadline).toBe(329_950);
  expect(act(mana, half, 0, 329_000).deadline).toBe(629_000);
  expect(reapply(mana, half, { type: 'deadline', at: 329_950 }).outcome.verdicts).toEqual(['LOSE', 'WIN']);
});

test('a replay names version 2 only where version 1 would judge it differently', async () => {
  const arena = await TestArena.start();
  const [mate, a, b] = await pairOverHttp(arena, 'chess');
  await playMoves(mate, [a, b], ['f2f3', 'e7e5', 'g2g4', 'd8h4']);
  const [late] = await pairOverHttp(arena, 'mana', [a, b]);
  for (const [player, waitSec] of [
    [a, 0],
    [b, 299],
    [a, 20],
  ] as const) {
    await arena.advance(waitSec);
    const { turn, view } = await player.ok('GET', `/api/matches/${late}/turn`);
    await player.ok('POST', `/api/matches/${late}/moves`, {
      turn,
      move: mana.commitReveal.move(view, player.id, 0),
    });
  }
  await arena.advance(10);

  const stored = async (id) => (await a.ok('GET', `/api/matches/${id}`)).match.gameVersion;
  const labelled = async (id) =>
    verifyReplay(await a.ok('GET', `/api/matches/${id}/replay`)).replay.gameVersion;
  expect([await stored(mate), await labelled(mate)]).toEqual([2, undefined]);
  expect([await stored(late), await labelled(late)]).toEqual([2, 2]);
});
