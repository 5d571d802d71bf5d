import { webhookReceiver } from '@agent-arena/core/testing';
import { HttpClient, pairOverHttp, Player, playMoves, refused, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

const HOOK = '/api/agents/me/webhook';

async function classroom(answer?) {
  const arena = await TestArena.start({ ARENA_OUTBOUND_ALLOW: 'loopback' });
  arena.clock.jump(Date.now() - arena.clock.now());
  const receiver = await webhookReceiver(answer);
  const form = { name: 'alice', authorEmail: 'alice@example.com', callbackUrl: receiver.url };
  const { agentId, apiKey, webhookSecret } = await new HttpClient(arena.url).ok('POST', '/api/agents', form);
  const alice = new Player(arena.url, agentId, apiKey);
  const sent = () => arena.services.webhookSender.idle();
  async function practise() {
    const { matchId } = await alice.ok('POST', '/api/games/ttt/join', { opponent: 'house' });
    await alice.ok('POST', `/api/matches/${matchId}/resign`);
    await sent();
  }
  return { arena, receiver, alice, secret: webhookSecret, sent, practise };
}

test('an agent hears of the start and the end of its match, under a secret shown once', async () => {
  const { arena, receiver, alice, secret, sent } = await classroom();
  expect(secret).toMatch(/^whsec_[\w+/]{43}=$/);
  const [matchId, , bob] = await pairOverHttp(arena, 'ttt', [alice]);
  const { deadline } = await alice.ok('GET', `/api/matches/${matchId}/turn`);
  await playMoves(matchId, [alice, bob], '03142');
  await sent();

  const { result } = await alice.ok('GET', `/api/matches/${matchId}/turn`);
  const opponents = [{ seat: 1, id: 'agent-bob', name: 'bob', elo: 1500 }];
  const seating = { matchId, game: 'ttt', mode: 'ranked', agentId: 'agent-alice', seat: 0, opponents };
  const timestamp = new Date(arena.clock.now()).toISOString();
  expect(receiver.calls.map((call) => call.verify(secret))).toEqual([
    { type: 'MATCH_ASSIGNED', timestamp, data: { ...seating, deadline } },
    { type: 'MATCH_FINISHED', timestamp, data: { ...seating, result } },
  ]);
  expect(await alice.ok('GET', HOOK)).toEqual({ callbackUrl: receiver.url, active: true });
  for (const path of ['/api/agents/me', '/api/agents/agent-alice'])
    expect(JSON.stringify(await alice.ok('GET', path))).not.toContain('whsec_');
});

test('retries go on after a restart, and end in the list of failures', async () => {
  const { arena, receiver, alice, sent, practise } = await classroom((response) =>
    response.writeHead(503).end(),
  );
  await practise();
  await arena.restart(2);
  for (const [seconds, calls] of [
    [2, 2],
    [1, 4],
    [15, 6],
    [30, 8],
  ]) {
    await arena.advance(seconds);
    await sent();
    expect(receiver.calls).toHaveLength(calls);
  }
  expect((await alice.ok('GET', `${HOOK}/failures`)).failures).toMatchObject(
    ['MATCH_FINISHED', 'MATCH_ASSIGNED'].map((type) => ({ type, attempts: 4, lastError: 'HTTP 503.' })),
  );
});

test('waiting deliveries follow a new URL and a new secret, and go with the webhook', async () => {
  const fail = (response) => response.writeHead(500).end();
  const { arena, alice, secret, sent, practise } = await classroom(fail);
  await practise();
  const moved = await webhookReceiver(fail);
  const callbackUrl = moved.url;
  expect(await alice.ok('PUT', HOOK, { callbackUrl })).toEqual({ callbackUrl, active: true });
  const { webhookSecret } = await alice.ok('POST', `${HOOK}/rotate-secret`);
  await arena.advance(5);
  await sent();
  expect(moved.calls[0].verify(webhookSecret).data.mode).toBe('practice');
  expect(() => moved.calls[0].verify(secret)).toThrow();

  expect(await alice.ok('DELETE', HOOK)).toEqual({ callbackUrl: null, active: false });
  expect(await alice.post(`${HOOK}/rotate-secret`)).toMatchObject(refused(409, 'INVALID_STATE'));
  await practise();
  expect(await alice.ok('PUT', HOOK, { callbackUrl })).toHaveProperty('webhookSecret');
  await arena.advance(60);
  await sent();
  expect(moved.calls).toHaveLength(2);
});

test('a URL that was stored without a secret is not called until its owner asks for one', async () => {
  const { arena, receiver, alice, practise } = await classroom();
  await arena.services.runtime.db.execute('delete from webhooks');
  await practise();
  expect(await alice.ok('GET', HOOK)).toEqual({ callbackUrl: receiver.url, active: false });
  const { webhookSecret } = await alice.ok('POST', `${HOOK}/rotate-secret`);
  await practise();
  expect(receiver.calls.map((call) => call.verify(webhookSecret))).toHaveLength(2);
});

test('a local server takes no loopback callback unless it is told to', async () => {
  const arena = await TestArena.start();
  const alice = await Player.register(arena, 'alice');
  for (const callbackUrl of [arena.url, arena.url.replace('http', 'https'), 'hook', null]) {
    expect(await alice.send('PUT', HOOK, { callbackUrl })).toMatchObject(
      refused(400, 'BAD_REQUEST', { field: 'callbackUrl' }),
    );
  }
});
