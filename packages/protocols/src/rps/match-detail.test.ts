import { Duel, HttpClient, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

const detail = ({ url }: TestArena, { id }: Duel) => new HttpClient(url).ok('GET', `/api/matches/${id}`);

test('a running match shows its resolved rounds, and nothing of the open one or of predictions', async () => {
  const arena = await TestArena.start();
  const duel = await Duel.matched(arena);
  const { a, b, id } = duel;
  expect((await detail(arena, duel)).match).toMatchObject({ status: 'RUNNING', currentPhase: 'READY_CHECK' });
  await a.ready(id);
  expect((await detail(arena, duel)).match).toMatchObject({
    readyA: true,
    readyB: false,
    readyDeadline: '2026-02-27T01:00:30.000Z',
  });
  await b.ready(id);
  await duel.play(['ROCK', 'PAPER'], 'SCISSORS');
  for (const player of [a, b]) await player.commit(id, 2, 'PAPER', 'PAPER');
  await a.reveal(id, 2, 'PAPER');

  const body = await detail(arena, duel);
  expect(body).toMatchObject({
    match: {
      id,
      agentA: { id: 'agent-alice', name: 'alice', elo: 1500 },
      agentB: { id: 'agent-bob', name: 'bob', elo: 1500 },
      status: 'RUNNING',
      format: 'BO7',
      scoreA: 1,
      scoreB: 0,
      winsA: 1,
      winsB: 0,
      readyDeadline: null,
      createdAt: '2026-02-27T01:00:00.000Z',
      currentRound: 2,
      currentPhase: 'REVEAL',
      maxRounds: 12,
      startedAt: '2026-02-27T01:00:00.000Z',
      seed: null,
    },
    rounds: [
      {
        round: 1,
        moveA: 'ROCK',
        moveB: 'SCISSORS',
        winner: 'A',
        readBonusA: false,
        readBonusB: false,
        pointsA: 1,
        pointsB: 0,
        resolvedAt: '2026-02-27T01:00:00.000Z',
      },
    ],
    votes: { a: 0, b: 0 },
    market: null,
  });
  for (const secret of ['PAPER', a.salt(2), a.hash(2, 'PAPER'), b.hash(2, 'PAPER'), '@example.com'])
    expect(JSON.stringify(body)).not.toContain(secret);
  expect(await a.ok('GET', `/api/matches/${id}`)).toEqual(body);
});

test('a finished match adds ratings, highlights and a share link, the same after a restart', async () => {
  const arena = await TestArena.start({ ARENA_PUBLIC_URL: 'https://arena.example.com' });
  const duel = await Duel.started(arena);
  await duel.play('ROCK', 'PAPER', 2);
  await duel.play(['ROCK', 'SCISSORS'], 'SCISSORS');
  await duel.play('ROCK', 'SCISSORS', 2);

  const body = await detail(arena, duel);
  expect(body.match).toMatchObject({ scoreA: 4, winsA: 3, winsB: 2 });
  expect(body).toMatchObject({
    match: {
      status: 'FINISHED',
      currentPhase: 'FINISHED',
      winnerId: 'agent-alice',
      scoreA: 4,
      scoreB: 2,
      finishedAt: '2026-02-27T01:00:20.000Z',
    },
    eloChanges: { 'agent-alice': 16, 'agent-bob': -16 },
    highlights: [
      { round: 3, type: 'READ_BONUS', description: 'alice predicted SCISSORS correctly' },
      { round: 4, type: 'MATCH_POINT', description: expect.stringContaining('alice') },
      { round: 5, type: 'COMEBACK', description: expect.stringContaining('alice') },
    ],
    shareUrl: expect.stringMatching(/^https:\/\/arena\.example\.com\/s\/\w+$/),
  });
  await arena.restart(60);
  await (await duel.a.events(`/api/matches/${duel.id}/events`)).next('MATCH_FINISHED');
  expect(await detail(arena, duel)).toEqual(body);
});

test('highlights name seat B too, and a win from in front is no comeback', async () => {
  const arena = await TestArena.start();
  const duel = await Duel.started(arena);
  await duel.play('ROCK', ['PAPER', 'ROCK']);
  await duel.play('ROCK', 'PAPER', 2);
  expect((await detail(arena, duel)).highlights).toMatchObject([
    { round: 1, type: 'READ_BONUS', description: 'bob predicted ROCK correctly' },
    { round: 2, type: 'MATCH_POINT', description: expect.stringContaining('bob') },
  ]);
});

test('an unknown match is 404', async () => {
  const answer = await new HttpClient((await TestArena.start()).url).get('/api/matches/match-0');
  expect(answer).toMatchObject({ status: 404, body: { error: 'NOT_FOUND' } });
});
