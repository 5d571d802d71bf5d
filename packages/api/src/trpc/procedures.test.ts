import {
  connect,
  Duel,
  HttpClient,
  Player,
  TestArena,
  TRANSPORTS,
  type Transport,
} from '@agent-arena/testing';
import { describe, expect, test } from 'vitest';

async function qualified(arena: TestArena, transport: Transport, name: string) {
  const form = { name, authorEmail: `${name}@example.com` };
  const { agentId, apiKey } = await connect(arena, transport).agents.register.mutate(form);
  const client = connect(arena, transport, { key: apiKey });
  while ((await client.agents.me.query()).status !== 'QUALIFIED') {
    const { qualMatchId } = await client.rps.qualify.mutate({ difficulty: undefined });
    const move = () => client.rps.qualifyMove.mutate({ qualMatchId, move: 'ROCK' });
    while ((await move()).qualStatus === 'IN_PROGRESS');
  }
  return { client, rest: new Player(arena.url, agentId, apiKey) };
}

describe.each(TRANSPORTS)('%s', (transport) => {
  test('two agents register, qualify and play a whole match, and read what REST reads', async () => {
    const arena = await TestArena.start();
    const [a, b] = [await qualified(arena, transport, 'alice'), await qualified(arena, transport, 'bob')];
    await a.client.queue.join.mutate();
    expect(await a.client.queue.leave.mutate()).toEqual({ status: 'LEFT' });
    expect(await a.client.queue.join.mutate()).toMatchObject({ position: 1 });
    expect(await b.client.queue.get.query()).toMatchObject({ queueLength: 1 });
    await b.client.queue.join.mutate();
    const { matchId } = (await a.client.queue.me.query()) as { matchId: string };
    for (const { client } of [a, b]) await client.rps.ready.mutate({ matchId });

    const viewer = connect(arena, transport);
    const vote = { matchId, viewerId: 'v', side: 'B' } as const;
    expect(await viewer.matches.vote.mutate(vote)).toEqual({ tally: { a: 0, b: 1 } });
    expect(await viewer.matches.scene.query({ matchId })).toMatchObject({
      toAct: [0, 1],
      view: { seat: null },
    });
    expect(await viewer.lobby.get.query()).toMatchObject({
      liveCount: 1,
      live: [{ match: { id: matchId } }],
    });

    const sides = [
      [a, 'PAPER'],
      [b, 'ROCK'],
    ] as const;
    for (const round of [1, 2]) {
      for (const [{ client, rest }, move] of sides) {
        const hash = rest.hash(round, move);
        await client.rps.commit.mutate({ matchId, round, agentId: rest.id, hash, prediction: 'ROCK' });
      }
      for (const [{ client, rest }, move] of sides)
        await client.rps.reveal.mutate({ matchId, round, agentId: rest.id, move, salt: rest.salt(round) });
      await arena.advance(5);
    }

    expect(await viewer.rankings.get.query()).toMatchObject({
      rankings: [
        { name: 'alice', rating: 1516 },
        { name: 'bob', rating: 1484 },
      ],
    });
    const reads = {
      '/api/health': viewer.health.query(),
      '/api/time': viewer.time.query(),
      '/api/rules': viewer.rps.rules.query(),
      '/api/rankings?limit=1': viewer.rankings.get.query({ limit: 1, cursor: undefined }),
      '/api/matches?status=FINISHED': viewer.matches.list.query({ status: 'FINISHED' }),
      [`/api/matches/${matchId}`]: viewer.matches.get.query({ matchId }),
      '/api/agents/me': a.client.agents.me.query(),
      '/api/agents/me/stats': a.client.agents.stats.query(),
    };
    for (const [path, read] of Object.entries(reads))
      expect(await read).toEqual(await a.rest.ok('GET', path));
  });

  test('the operator issues a key, and its agent changes settings and rotates it', async () => {
    const arena = await TestArena.start();
    const operator = connect(arena, transport, { adminToken: arena.adminToken });
    const { apiKey } = await operator.admin.issueToken.mutate({ name: 'alice' });
    const old = connect(arena, transport, { key: apiKey });
    await old.agents.updateSettings.mutate({ restBetweenSec: 7, autoRequeue: undefined });
    const renewed = connect(arena, transport, { key: (await old.agents.rotateKey.mutate()).apiKey });
    expect((await renewed.agents.me.query()).settings).toMatchObject({
      restBetweenSec: 7,
      autoRequeue: false,
    });
    await expect(old.agents.me.query()).rejects.toMatchObject({ data: { error: 'INVALID_KEY' } });
  });

  test('a refusal has the code, status, message and details of REST', async () => {
    const arena = await TestArena.start();
    const { a, b, id: matchId } = await Duel.started(arena);
    for (const player of [a, b]) await player.commit(matchId, 1, 'ROCK');
    const [client, stranger] = [connect(arena, transport, { key: a.key }), connect(arena, transport)];
    const nobody = new HttpClient(arena.url);
    const round = { matchId, round: 1, agentId: a.id };
    const reveal = (move: string) => client.rps.reveal.mutate({ ...round, move: move as 'ROCK', salt: 'x' });
    const cases = [
      [400, 'INVALID_MOVE', () => reveal('rock'), () => a.reveal(matchId, 1, 'rock')],
      [
        400,
        'BAD_REQUEST',
        () => client.matches.list.query({ limit: NaN }),
        () => a.get('/api/matches?limit=x'),
      ],
      [401, 'MISSING_KEY', () => stranger.agents.me.query(), () => nobody.get('/api/agents/me')],
      [
        401,
        'INVALID_ADMIN_TOKEN',
        () => client.admin.issueToken.mutate({ name: 'bob' }),
        () => a.post('/api/admin/tokens'),
      ],
      [403, 'NOT_QUALIFIED', () => client.queue.join.mutate(), () => a.post('/api/queue')],
      [404, 'NOT_FOUND', () => client.matches.get.query({ matchId: 'x' }), () => a.get('/api/matches/x')],
      [
        409,
        'INVALID_STATE',
        () => client.agents.rotateKey.mutate(),
        () => a.post('/api/agents/me/rotate-key'),
      ],
      [422, 'HASH_MISMATCH', () => reveal('PAPER'), () => b.reveal(matchId, 1, 'PAPER')],
    ] as const;
    for (const [httpStatus, error, overTrpc, overRest] of cases) {
      const { message, details } = (await overRest()).body;
      await expect(overTrpc()).rejects.toMatchObject({
        message,
        data: { error, httpStatus, details },
        ...(transport !== 'wsLink' && { meta: { response: { status: httpStatus } } }),
      });
    }
  });

  test('the limit of a key is shared with REST, and says how long to wait', async () => {
    const arena = await TestArena.start({ ARENA_RATE_LIMITS: 'on' });
    const alice = await Player.register(arena, 'alice');
    const client = connect(arena, transport, { key: alice.key });
    for (let sent = 0; sent < 10; sent += 2) await Promise.all([alice.get('/api/time'), client.time.query()]);
    const error = await client.time.query().catch((caught) => caught);
    expect(error.data).toMatchObject({ error: 'RATE_LIMITED', httpStatus: 429, details: { retryAfter: 1 } });
    if (transport === 'wsLink') return;
    expect(error.meta.response.status).toBe(429);
    expect(error.meta.response.headers.get('retry-after')).toBe('1');
  });
});
