import { expectWait, Player, refused, statuses, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

const QUALIFY = '/api/agents/me/qualify';
const RESULT_OF_ROCK: Record<string, string> = { SCISSORS: 'WIN', ROCK: 'DRAW', PAPER: 'LOSE' };

async function newcomer(environment = {}) {
  const arena = await TestArena.start(environment);
  return { arena, alice: await Player.register(arena, 'alice') };
}

const begin = async (player: Player, difficulty?: string): Promise<string> =>
  `${QUALIFY}/${(await player.ok('POST', QUALIFY, { difficulty })).qualMatchId}`;

/** Plays rock to the end, checking each answer. Against `medium` that always fails. */
async function attempt(player: Player, difficulty: string): Promise<string> {
  const path = await begin(player, difficulty);
  const score = { you: 0, opponent: 0 };
  for (let round = 1; ; round++) {
    const answer = await player.ok('POST', `${path}/move`, { move: 'ROCK' });
    const result = RESULT_OF_ROCK[answer.opponentMove];
    if (result !== 'DRAW') score[result === 'WIN' ? 'you' : 'opponent']++;
    const qualStatus = score.you === 2 ? 'PASSED' : score.opponent === 2 ? 'FAILED' : 'IN_PROGRESS';
    expect(answer).toMatchObject({ round, yourMove: 'ROCK', result, score, qualStatus });
    if (qualStatus !== 'IN_PROGRESS') return qualStatus;
  }
}

test('a qualification is easy unless asked otherwise, and only a registered agent starts one', async () => {
  const { arena, alice } = await newcomer();
  for (const difficulty of ['EASY', 'brutal', 1]) {
    const answer = await alice.post(QUALIFY, { difficulty });
    expect(answer).toMatchObject(refused(400, 'BAD_REQUEST', { field: 'difficulty' }));
  }
  const qualMatchId = expect.stringMatching(/^qual-[0-9a-f-]{36}$/);
  expect(await alice.post(QUALIFY)).toMatchObject({
    status: 200,
    body: { qualMatchId, opponent: 'house-bot', format: 'BO3', difficulty: 'easy' },
  });
  expect(await alice.status()).toBe('QUALIFYING');
  expect(await alice.post(QUALIFY)).toMatchObject(refused(403, 'INVALID_STATE', { qualMatchId }));
  expect(await alice.post('/api/queue')).toMatchObject(refused(403, 'NOT_QUALIFIED'));

  const bob = await Player.register(arena, 'bob');
  expect((await bob.post(QUALIFY, { difficulty: 'hard' })).body.difficulty).toBe('hard');
  const carol = await Player.qualified(arena, 'carol');
  expect(await carol.post(QUALIFY)).toMatchObject(refused(403, 'INVALID_STATE'));
});

test('a failure costs a minute; a pass clears the failures and opens the queue', async () => {
  const { arena, alice } = await newcomer({ ARENA_RATE_LIMITS: 'on' });
  expect(await attempt(alice, 'medium')).toBe('FAILED');
  const failed = { status: 'REGISTERED', consecutiveQualFails: 1, qualifiedAt: null };
  expect(await alice.ok('GET', '/api/agents/me')).toMatchObject(failed);
  expectWait(await alice.post(QUALIFY), 429, 'QUALIFICATION_COOLDOWN', 60);
  await arena.advance(59.999);
  expectWait(await alice.post(QUALIFY), 429, 'QUALIFICATION_COOLDOWN', 1);
  await arena.advance(0.001);

  while ((await attempt(alice, 'easy')) === 'FAILED') await arena.advance(60);
  const qualifiedAt = new Date(arena.clock.now()).toISOString();
  const passed = { status: 'QUALIFIED', consecutiveQualFails: 0, qualifiedAt, elo: 1500 };
  expect(await alice.ok('GET', '/api/agents/me')).toMatchObject(passed);
  expect((await alice.post('/api/queue')).status).toBe(200);
});

test('the fifth failure in a row costs a day, restart or not', async () => {
  const { arena, alice } = await newcomer({ ARENA_RATE_LIMITS: 'on' });
  for (const wait of [60, 60, 60, 60, 86_400]) {
    expect(await attempt(alice, 'medium')).toBe('FAILED');
    if (wait > 60) await arena.restart();
    expectWait(await alice.post(QUALIFY), 429, 'QUALIFICATION_COOLDOWN', wait);
    arena.clock.jump(wait * 1000);
  }
  expect((await alice.post(QUALIFY)).status).toBe(200);
});

test('a refused move plays no round, and a finished qualification takes none', async () => {
  const { arena, alice } = await newcomer();
  const bob = await Player.register(arena, 'bob');
  const path = `${await begin(alice, 'medium')}/move`;
  const rock = { move: 'ROCK' };
  for (const move of ['rock', 'LIZARD', '', 0, ['ROCK']]) {
    expect(await alice.post(path, { move })).toMatchObject(refused(400, 'INVALID_MOVE'));
  }
  expect(await alice.post(path, {})).toMatchObject(refused(400, 'BAD_REQUEST', { field: 'move' }));
  expect(await alice.post(`${QUALIFY}/qual-none/move`, rock)).toMatchObject(refused(404, 'NOT_FOUND'));
  expect(await bob.post(path, rock)).toMatchObject(refused(404, 'NOT_FOUND'));
  expect((await alice.ok('POST', path, rock)).round).toBe(1);

  while ((await alice.ok('POST', path, rock)).qualStatus === 'IN_PROGRESS');
  expect(await alice.post(path, rock)).toMatchObject(refused(409, 'QUAL_ALREADY_COMPLETE'));
  expect(await bob.post(path, rock)).toMatchObject(refused(404, 'NOT_FOUND'));
  // Limits are off, so there is no cooldown.
  expect((await alice.post(QUALIFY)).status).toBe(200);
});

test('a qualification goes on after a restart, by either path', async () => {
  const { arena, alice } = await newcomer();
  const path = await begin(alice, 'medium');
  expect((await alice.ok('POST', `${path}/rounds/1`, { move: 'PAPER' })).round).toBe(1);
  await arena.restart(30);
  expect(await alice.status()).toBe('QUALIFYING');
  const second = await alice.ok('POST', `${path}/move`, { move: 'SCISSORS' });
  expect(second).toMatchObject({ round: 2, opponentMove: 'SCISSORS', result: 'DRAW' });
});

test('an abandoned qualification expires, and is no failure', async () => {
  const { arena, alice } = await newcomer({ ARENA_RATE_LIMITS: 'on' });
  const path = await begin(alice);
  arena.clock.jump(3_600_000);
  const me = await alice.ok('GET', '/api/agents/me');
  expect(me).toMatchObject({ status: 'REGISTERED', consecutiveQualFails: 0 });
  const late = await alice.post(`${path}/move`, { move: 'ROCK' });
  expect(late).toMatchObject(refused(409, 'QUAL_ALREADY_COMPLETE'));
  expect((await alice.post(QUALIFY)).status).toBe(200);
});

test('racing starts make one qualification, and racing moves end it once', async () => {
  const { alice } = await newcomer();
  const starts = await Promise.all([1, 2, 3].map(() => alice.post(QUALIFY, { difficulty: 'medium' })));
  expect(statuses(starts)).toEqual([200, 403, 403]);
  const path = `${QUALIFY}/${starts.find(({ status }) => status === 200)?.body.qualMatchId}/move`;
  const moves = await Promise.all([1, 2, 3, 4, 5].map(() => alice.post(path, { move: 'ROCK' })));
  const rounds = moves.flatMap(({ body }) => body.round ?? []).sort();
  expect(rounds).toEqual([1, 2, 3].slice(0, Math.max(rounds.length, 2)));
  expect(statuses(moves).slice(rounds.length)).toEqual(Array(5 - rounds.length).fill(409));
  expect((await alice.ok('GET', '/api/agents/me')).consecutiveQualFails).toBe(1);
});
