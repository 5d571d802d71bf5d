import { Duel, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

const detail = ({ a, id }: Duel) => a.ok('GET', `/api/matches/${id}`);
const NOT_ACTIVE = { status: 400, body: { error: 'ROUND_NOT_ACTIVE' } };

test.each([
  { commit: 'a', reveal: '', wait: 30, winner: 'A', reason: 'COMMIT_TIMEOUT' },
  { commit: 'b', reveal: '', wait: 30, winner: 'B', reason: 'COMMIT_TIMEOUT' },
  { commit: '', reveal: '', wait: 30, winner: 'DRAW', reason: 'COMMIT_TIMEOUT' },
  { commit: 'ab', reveal: 'a', wait: 15, winner: 'A', reason: 'REVEAL_TIMEOUT' },
  { commit: 'ab', reveal: 'b', wait: 15, winner: 'B', reason: 'REVEAL_TIMEOUT' },
  { commit: 'ab', reveal: '', wait: 15, winner: 'DRAW', reason: 'REVEAL_TIMEOUT' },
])('commits by $commit and reveals by $reveal give $winner after $wait s', async (row) => {
  const { commit, reveal, wait, winner, reason } = row;
  const arena = await TestArena.start();
  const duel = await Duel.started(arena);
  const players = (sides: string) => [...sides].map((side) => (side === 'a' ? duel.a : duel.b));
  const stream = await duel.a.events(`/api/matches/${duel.id}/events`);
  // Every prediction is right, and none may score.
  for (const player of players(commit)) await player.commit(duel.id, 1, 'ROCK', 'ROCK');
  for (const player of players(reveal)) await player.reveal(duel.id, 1, 'ROCK');

  await arena.advance(wait - 0.001);
  expect((await detail(duel)).rounds).toEqual([]);
  await arena.advance(0.001);
  const [pointsA, pointsB] = [Number(winner === 'A'), Number(winner === 'B')];
  expect(await detail(duel)).toMatchObject({
    match: { currentPhase: 'INTERVAL', scoreA: pointsA, scoreB: pointsB },
    rounds: [{ winner, reason, pointsA, pointsB, moveA: null, moveB: null, readBonusA: false }],
  });
  expect((await stream.next('ROUND_RESULT')).data).toMatchObject({
    yourMove: null,
    opponentMove: null,
    result: { A: 'WIN', B: 'LOSE', DRAW: 'DRAW' }[winner],
    prediction: { hit: false },
    reason,
  });

  await arena.advance(5);
  expect((await stream.next()).data.round).toBe(2);
  duel.round++;
  await duel.play('PAPER', 'ROCK');
  expect((await detail(duel)).match.scoreA).toBe(pointsA + 1);
});

test('the opponent of a false reveal must still reveal to score', async () => {
  const arena = await TestArena.start();
  const duel = await Duel.started(arena);
  for (const player of [duel.a, duel.b]) await player.commit(duel.id, 1, 'ROCK');
  await duel.a.reveal(duel.id, 1, 'PAPER');
  await arena.advance(15);
  expect((await detail(duel)).rounds).toMatchObject([{ winner: 'DRAW', pointsA: 0, pointsB: 0 }]);
});

test.each([
  { offset: -1, answer: { status: 200 }, winner: 'B' },
  { offset: 0, answer: NOT_ACTIVE, winner: 'A' },
  { offset: 1, answer: NOT_ACTIVE, winner: 'A' },
])('a reveal $offset ms from the deadline resolves the round once', async ({ offset, answer, winner }) => {
  const arena = await TestArena.start();
  const duel = await Duel.started(arena);
  const { a, b, id } = duel;
  await a.commit(id, 1, 'ROCK');
  // The reveal's clock runs from the second commit.
  await arena.advance(29.999);
  await b.commit(id, 1, 'PAPER');
  await a.reveal(id, 1, 'ROCK');

  arena.clock.jump(15_000 + offset);
  const [revealed] = await Promise.all([b.reveal(id, 1, 'PAPER'), arena.advance(0)]);
  await arena.advance(1);
  expect(revealed).toMatchObject(answer);
  const { match, rounds } = await detail(duel);
  expect(rounds).toMatchObject([{ winner }]);
  expect(match.scoreA + match.scoreB).toBe(1);
});

test('a commit exactly at the deadline is late, even before the timer fires', async () => {
  const arena = await TestArena.start();
  const duel = await Duel.started(arena);
  arena.clock.jump(30_000);
  expect(await duel.a.commit(duel.id, 1, 'ROCK')).toMatchObject(NOT_ACTIVE);
  expect((await detail(duel)).rounds).toMatchObject([{ winner: 'DRAW' }]);
});

test.each(['commits', 'reveals'])('a bot that never %s loses 0:4, rated as any loss', async (step) => {
  const arena = await TestArena.start();
  const duel = await Duel.started(arena);
  const { a, b, id } = duel;
  const stream = await a.events(`/api/matches/${id}/events`);
  for (let played = 0; played < 4; played++) {
    const { round } = (await stream.next('ROUND_START')).data;
    await a.commit(id, round, 'ROCK');
    if (step === 'reveals') {
      await b.commit(id, round, 'PAPER');
      await stream.next('BOTH_COMMITTED');
      await a.reveal(id, round, 'ROCK');
    }
    await arena.advance(step === 'reveals' ? 20 : 35);
  }
  expect((await stream.next('MATCH_FINISHED')).data).toMatchObject({
    winner: a.id,
    finalScore: { you: 4, opponent: 0 },
    eloChange: 16,
  });
});

test('the clocks are settings', async () => {
  const arena = await TestArena.start({ ARENA_COMMIT_SEC: '0.5', ARENA_ROUND_INTERVAL_SEC: '0.25' });
  const duel = await Duel.started(arena);
  await arena.advance(12 * 0.5 + 11 * 0.25);
  expect((await detail(duel)).match).toMatchObject({
    finishedAt: '2026-02-27T01:00:08.750Z',
    winnerId: null,
  });
});
