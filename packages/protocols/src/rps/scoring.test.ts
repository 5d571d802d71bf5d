import { Duel, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

const detail = ({ a, id }: Duel) => a.ok('GET', `/api/matches/${id}`);
const profiles = ({ a, b }: Duel) => Promise.all([a, b].map((each) => each.ok('GET', '/api/agents/me')));

test('a match of all nine pairings goes to the first with four points, 1516 to 1484', async () => {
  const duel = await Duel.started(await TestArena.start());
  const hands = ['ROCK', 'PAPER', 'SCISSORS'] as const;
  for (const a of hands) for (const b of hands) await duel.play(a, b);
  await duel.play('ROCK', 'SCISSORS');

  const { match, rounds } = await detail(duel);
  const winners = rounds.map(({ winner }: { winner: string }) => winner).join(' ');
  expect(winners).toBe('DRAW B A A DRAW B B A DRAW A');
  expect(match).toMatchObject({ status: 'FINISHED', winnerId: duel.a.id, scoreA: 4, scoreB: 3 });
  expect(await profiles(duel)).toMatchObject([
    { status: 'POST_MATCH', elo: 1516 },
    { status: 'POST_MATCH', elo: 1484 },
  ]);
});

test('a right prediction scores in a won, lost or drawn round, and does not change the rating', async () => {
  const duel = await Duel.started(await TestArena.start());
  await duel.play(['ROCK', 'PAPER'], ['SCISSORS', 'SCISSORS']);
  await duel.play(['ROCK', 'PAPER'], 'PAPER');
  await duel.play(['ROCK', 'ROCK'], 'ROCK');
  await duel.play(['ROCK', 'SCISSORS'], 'SCISSORS');
  expect(await detail(duel)).toMatchObject({
    match: { scoreA: 5, scoreB: 1 },
    rounds: [
      { winner: 'A', pointsA: 1, pointsB: 0, readBonusA: false, readBonusB: false },
      { winner: 'B', pointsA: 1, pointsB: 1, readBonusA: true, readBonusB: false },
      { winner: 'DRAW', pointsA: 1, pointsB: 0, readBonusA: true },
      { winner: 'A', pointsA: 2, pointsB: 0, readBonusA: true },
    ],
    eloChanges: { [duel.a.id]: 16, [duel.b.id]: -16 },
  });
});

test('when both reach four together, the higher score wins', async () => {
  const duel = await Duel.started(await TestArena.start());
  await duel.play(['ROCK', 'ROCK'], ['ROCK', 'ROCK'], 3);
  await duel.play(['ROCK', 'PAPER'], ['PAPER', 'ROCK']);
  expect((await detail(duel)).match).toMatchObject({ winnerId: duel.b.id, scoreA: 4, scoreB: 5 });
});

test('level at four, play goes on until one leads', async () => {
  const duel = await Duel.started(await TestArena.start());
  await duel.play(['ROCK', 'ROCK'], ['ROCK', 'ROCK'], 5);
  expect((await detail(duel)).match).toMatchObject({ status: 'RUNNING', scoreA: 5, scoreB: 5 });
  await duel.play('PAPER', 'ROCK');
  expect((await detail(duel)).match).toMatchObject({ winnerId: duel.a.id, scoreA: 6, scoreB: 5 });
});

test('after twelve rounds any lead wins', async () => {
  const arena = await TestArena.start();
  const duel = await Duel.started(arena);
  await duel.play('ROCK', 'PAPER');
  await arena.advance(11 * 35);
  expect((await detail(duel)).match).toMatchObject({ winnerId: duel.b.id, scoreB: 1, currentRound: 12 });
});

test('twelve level rounds are a draw, which moves unequal ratings together', async () => {
  const arena = await TestArena.start();
  const first = await Duel.started(arena);
  await first.sweep();
  const duel = await Duel.started(arena, [first.a, first.b]);
  await duel.play('ROCK', 'ROCK', 12);

  expect((await detail(duel)).match).toMatchObject({ status: 'FINISHED', winnerId: null, currentRound: 12 });
  expect(await profiles(duel)).toMatchObject([{ elo: 1515 }, { elo: 1485 }]);
  for (const player of [duel.a, duel.b]) expect((await player.post('/api/queue')).status).toBe(200);
});
