import { hash } from 'node:crypto';
import { Duel, HttpClient, Player, refused, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

const NOT_ACTIVE = refused(400, 'ROUND_NOT_ACTIVE');
const MISMATCH = refused(422, 'HASH_MISMATCH');
const rounds = async ({ a, id }: Duel) => (await a.ok('GET', `/api/matches/${id}`)).rounds;

async function committed(): Promise<Duel> {
  const duel = await Duel.started(await TestArena.start());
  await duel.a.commit(duel.id, 1, 'ROCK', 'SCISSORS');
  await duel.b.commit(duel.id, 1, 'SCISSORS', 'ROCK');
  return duel;
}

test('a round takes one commit and one reveal from each, in that order', async () => {
  const arena = await TestArena.start();
  const duel = await Duel.started(arena);
  const { a, b, id } = duel;
  expect(await a.reveal(id, 1, 'ROCK')).toMatchObject(NOT_ACTIVE);
  for (const round of [-1, 0, 2, 99]) expect(await a.commit(id, round, 'ROCK')).toMatchObject(NOT_ACTIVE);

  expect((await a.commit(id, 1, 'ROCK')).body).toEqual({ status: 'COMMITTED', waitingFor: 'opponent' });
  expect(await a.commit(id, 1, 'PAPER')).toMatchObject(refused(409, 'ALREADY_COMMITTED'));
  expect(await a.reveal(id, 1, 'ROCK')).toMatchObject(NOT_ACTIVE);
  await b.commit(id, 1, 'SCISSORS');

  expect(await a.reveal(id, 2, 'ROCK')).toMatchObject(NOT_ACTIVE);
  expect((await a.reveal(id, 1, 'ROCK')).body).toEqual({ status: 'REVEALED', waitingFor: 'opponent' });
  expect(await a.reveal(id, 1, 'PAPER')).toMatchObject(refused(409, 'ALREADY_REVEALED'));
  await b.reveal(id, 1, 'SCISSORS');
  expect(await rounds(duel)).toMatchObject([{ moveA: 'ROCK', moveB: 'SCISSORS', winner: 'A', pointsA: 1 }]);

  await arena.advance(4.999);
  expect(await a.commit(id, 2, 'ROCK')).toMatchObject(NOT_ACTIVE);
  await arena.advance(0.001);
  expect((await a.commit(id, 2, 'ROCK')).status).toBe(200);
});

test('a repeat is a conflict in a later round and after the end', async () => {
  const duel = await Duel.started(await TestArena.start());
  const { a, id } = duel;
  for (const times of [1, 3]) {
    await duel.play('ROCK', 'SCISSORS', times);
    expect(await a.commit(id, 1, 'ROCK')).toMatchObject(refused(409, 'ALREADY_COMMITTED'));
    expect(await a.reveal(id, 1, 'ROCK')).toMatchObject(refused(409, 'ALREADY_REVEALED'));
  }
  expect(await a.commit(id, 5, 'ROCK')).toMatchObject(NOT_ACTIVE);
});

test('of requests sent at once, one a player counts and the round resolves once', async () => {
  const duel = await committed();
  const { a, b, id } = duel;
  const answers = await Promise.all(
    [1, 2].flatMap(() => [a.reveal(id, 1, 'ROCK'), b.reveal(id, 1, 'SCISSORS')]),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 409, 409]);
  expect(await rounds(duel)).toHaveLength(1);
});

test.each(['commit', 'reveal'])('a %s needs the key and the id of one player', async (step) => {
  const arena = await TestArena.start();
  const { a, b, id } = await Duel.started(arena);
  const carol = await Player.register(arena, 'carol');
  const send = (key: string | null, agentId: string, matchId = id) =>
    new HttpClient(arena.url, key ? { 'x-agent-key': key } : {}).post(
      `/api/matches/${matchId}/rounds/1/${step}`,
      { agentId, hash: a.hash(1, 'ROCK'), move: 'ROCK', salt: 's' },
    );
  expect(await send(null, a.id)).toMatchObject(refused(401, 'MISSING_KEY'));
  expect(await send('ak_live_wrong', a.id)).toMatchObject(refused(401, 'INVALID_KEY'));
  expect(await send(b.key, a.id)).toMatchObject(refused(403, 'NOT_YOUR_MATCH'));
  expect(await send(carol.key, a.id)).toMatchObject(refused(403, 'NOT_YOUR_MATCH'));
  expect(await send(carol.key, carol.id)).toMatchObject(refused(403, 'NOT_YOUR_MATCH'));
  expect(await send(a.key, a.id, 'match-0')).toMatchObject(refused(404, 'NOT_FOUND'));
});

test('a malformed commit or reveal names its field, and may be sent again', async () => {
  const { a, b, id } = await Duel.started(await TestArena.start());
  const salt = '盐'.repeat(256);
  const good = { agentId: a.id, hash: hash('sha256', `ROCK:${salt}`), move: 'ROCK', salt };
  const check = async (step: string, cases: [field: string, value: unknown, error?: string][]) => {
    const path = `/api/matches/${id}/rounds/1/${step}`;
    for (const [field, value, error = 'BAD_REQUEST'] of cases) {
      const answer = await a.post(path, { ...good, [field]: value });
      expect(answer).toMatchObject({ status: 400, body: { error, details: { field } } });
    }
    expect((await a.post(path, good)).status).toBe(200);
  };

  await check('commit', [
    ['agentId', undefined],
    ['hash', undefined],
    ['hash', 'a'.repeat(63)],
    ['hash', 'a'.repeat(65)],
    ['hash', 'g'.repeat(64)],
    ['prediction', 'rock', 'INVALID_PREDICTION'],
    ['prediction', 1, 'INVALID_PREDICTION'],
  ]);
  await b.commit(id, 1, 'ROCK');
  await check('reveal', [
    ['move', undefined],
    ['move', 'rock', 'INVALID_MOVE'],
    ['move', 'LIZARD', 'INVALID_MOVE'],
    ['salt', undefined],
    ['salt', ''],
    ['salt', 's'.repeat(257)],
    ['salt', 'a\0b'],
  ]);
});

test('equal hashes are accepted, in either case of hex', async () => {
  const duel = await Duel.started(await TestArena.start());
  const { a, b, id } = duel;
  await a.commit(id, 1, 'ROCK');
  const copy = { agentId: b.id, hash: a.hash(1, 'ROCK').toUpperCase() };
  await b.ok('POST', `/api/matches/${id}/rounds/1/commit`, copy);
  for (const player of [a, b]) await player.reveal(id, 1, 'ROCK', a.salt(1));
  expect(await rounds(duel)).toMatchObject([{ moveA: 'ROCK', moveB: 'ROCK', winner: 'DRAW' }]);
});

test.each([
  ['another move', 'PAPER', undefined],
  ['another salt', 'ROCK', 'other'],
])('revealing %s forfeits the round, with no bonus for anybody', async (_, move, salt) => {
  const duel = await committed();
  const { a, b, id } = duel;
  expect(await a.reveal(id, 1, move, salt)).toMatchObject(MISMATCH);
  expect(await a.reveal(id, 1, 'ROCK')).toMatchObject(refused(409, 'ALREADY_REVEALED'));
  expect(await rounds(duel)).toEqual([]);
  await b.reveal(id, 1, 'SCISSORS');
  expect(await rounds(duel)).toMatchObject([
    { winner: 'B', pointsA: 0, pointsB: 1, moveA: null, moveB: null, reason: 'HASH_MISMATCH' },
  ]);
});

test('a hash made from lower case fails at the reveal, and two false reveals score nothing', async () => {
  const duel = await Duel.started(await TestArena.start());
  const { a, b, id } = duel;
  await a.ok('POST', `/api/matches/${id}/rounds/1/commit`, { agentId: a.id, hash: a.hash(1, 'rock') });
  await b.commit(id, 1, 'PAPER');
  for (const player of [a, b]) expect(await player.reveal(id, 1, 'ROCK')).toMatchObject(MISMATCH);
  expect(await rounds(duel)).toMatchObject([{ winner: 'DRAW', pointsA: 0, pointsB: 0 }]);
});

test('the log keeps each hash, salt and time', async () => {
  const arena = await TestArena.start();
  const { a, b, id } = await Duel.started(arena);
  const at = arena.clock.now();
  await a.commit(id, 1, 'ROCK', 'PAPER');
  await b.commit(id, 1, 'PAPER');
  await arena.advance(2);
  await a.reveal(id, 1, 'ROCK');
  await arena.restart();
  expect((await arena.services.runner.find(id)).log.entries.slice(2, 5)).toMatchObject([
    { seat: 0, at, move: { hash: a.hash(1, 'ROCK'), prediction: 'PAPER' } },
    { seat: 1, at, move: { hash: b.hash(1, 'PAPER') } },
    { seat: 0, at: at + 2000, move: { move: 'ROCK', salt: a.salt(1) } },
  ]);
});
