import { once } from 'node:events';
import { freePort } from '@agent-arena/db/testing';
import { verifyReplay } from '@agent-arena/sdk/replay';
import { connect, operate } from '@agent-arena/sdk';
import { Duel, HttpClient, Player, refused, TestArena, untilWaiting } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { WebSocket } from 'ws';

const bearer = (token: string) => ({ authorization: `Bearer ${token}` });

test('a path may end in a slash or double one, on WebSockets too', async () => {
  const side = `127.0.0.1:${await freePort()}`;
  const arena = await TestArena.start({ ARENA_MANA: 'on', ARENA_PLAY_ADDRESS: side });
  const { key } = await Player.register(arena, 'alice');
  const main = new URL(arena.url).host;
  for (const address of [`${main}/relay/`, `${main}//trpc/`, `${main}/play/?game=c4`, `${side}/play/`]) {
    const socket = new WebSocket(`ws://${address}`, { headers: bearer(key) });
    await once(socket, 'open');
    socket.terminate();
  }
  expect(await new HttpClient(`${arena.url}/`).ok('GET', '/api/time/')).toMatchObject({ timezone: 'UTC' });
});

test('an unknown route of the mint is refused in the form that wallets read', async () => {
  const client = new HttpClient((await TestArena.start({ ARENA_MANA: 'on' })).url);
  const { status, body } = await client.post('/mint/v1/melt/quote/bolt11', {});
  expect([status, body]).toEqual([404, { code: 0, detail: expect.stringContaining('There is no route') }]);
});

test("a key or the admin token may be a bearer token, and a proxy's own token harms no public route", async () => {
  const arena = await TestArena.start();
  const { id, key } = await Player.register(arena, 'alice');
  const client = new HttpClient(arena.url);
  expect((await client.get('/api/agents/me', bearer(key))).body.agentId).toBe(id);
  expect((await client.get('/trpc/agents.me', { authorization: `bearer  ${key}` })).status).toBe(200);
  expect((await client.get('/api/admin/agents', bearer(arena.adminToken))).status).toBe(200);
  expect((await client.get('/api/game/state', bearer(arena.adminToken))).status).toBe(200);
  expect((await client.get('/api/time', bearer('eyJ.from.proxy'))).status).toBe(200);
  expect((await client.get('/api/agents/me', { ...bearer('ak_live_old'), 'x-agent-key': key })).status).toBe(
    200,
  );
  expect(await client.get('/api/agents/me', bearer('ak_live_old'))).toMatchObject(
    refused(401, 'INVALID_KEY'),
  );
  expect(await client.get('/api/admin/agents', bearer(key))).toMatchObject(
    refused(401, 'INVALID_ADMIN_TOKEN'),
  );
});

test('a key, a token and a URL may end in the newline of the file that they came from', async () => {
  const arena = await TestArena.start();
  const { key } = await Player.register(arena, 'alice');
  const url = `${arena.url}/\n`;
  const sdk = await connect({ url, key: `${key}\r\n`, onNotice() {} });
  expect((await sdk.play('ttt', ({ legal }) => legal[0], { opponent: 'house' })).reason).toBeNull();
  expect((await operate({ url, adminToken: `${arena.adminToken}\n` }).agents()).agents).toHaveLength(1);
});

test("an agent's name, in any case, works wherever its id does", async () => {
  const arena = await TestArena.start();
  const { operator } = arena;
  const [alice, bob] = [await Player.register(arena, 'Model-A'), await Player.register(arena, 'searcher')];
  const waiting = alice.ok('POST', '/api/games/c4/join', { opponent: 'Searcher' });
  await untilWaiting(arena, 'c4', 1);
  const { matchId } = await bob.ok('POST', '/api/games/c4/join', { opponent: 'model-a' });
  expect((await waiting).matchId).toBe(matchId);
  expect((await bob.post('/api/games/c4/join', { opponent: 'searcher' })).body.message).toMatch(/yourself/);

  expect((await operator.ok('GET', '/api/admin/matches?agentId=searcher')).matches).toHaveLength(1);
  await bob.ok('POST', `/api/matches/${matchId}/resign`);
  expect((await bob.ok('GET', '/api/matches?agentId=Model-A')).matches).toHaveLength(1);
  expect((await bob.ok('GET', '/api/replays?agentId=agent-Model-A')).replays).toHaveLength(1);
  expect((await bob.ok('GET', '/api/matches?agentId=nobody')).matches).toEqual([]);
  expect(await bob.ok('GET', '/api/agents/model-a')).toMatchObject({ agentId: alice.id, recent: [{}] });

  const league = await operator.ok('POST', '/api/admin/leagues', {
    game: 'c4',
    agents: ['model-a', 'searcher', alice.id],
  });
  expect(league.standings.map(({ name }) => name).sort()).toEqual(['Model-A', 'searcher']);
  expect((await operator.ok('POST', '/api/admin/agents/searcher/ban')).agentId).toBe(bob.id);
  expect((await operator.ok('POST', '/api/admin/agents/searcher/unban')).ban).toBeNull();
});

test('a game, a level and the house may be written in any case, and a misspelled option of the SDK is reported', async () => {
  const arena = await TestArena.start();
  const { key } = await Player.register(arena, 'alice');
  const notices = [];
  const sdk = await connect({ url: arena.url, key, onNotice: ({ message }) => notices.push(message) });
  const result = await sdk.play('TTT', ({ legal }) => legal[0], {
    opponent: 'House',
    level: 'Easy',
    saet: 1,
  });
  expect(result).toMatchObject({ game: 'ttt', seat: 0, elo: null });
  expect(notices[0]).toBe('play does not know these options, and ignored them: saet.');
  await expect(connect({ url: arena.url, key: `"${key}"` })).rejects.toThrow('with no quotes');
});

test('an id wins over a name that is spelled the same', async () => {
  const arena = await TestArena.start();
  const [plain] = [await Player.register(arena, 'bob'), await Player.register(arena, 'agent-bob')];
  expect((await plain.ok('GET', '/api/agents/agent-bob')).name).toBe('bob');
});

test('a name with an accent is told which letters are allowed', async () => {
  const client = new HttpClient((await TestArena.start()).url);
  const { body } = await client.post('/api/agents', { name: 'José', authorEmail: 'j@example.com' });
  expect(body.message).toMatch(/letters from A to Z.*no accents/);
});

test('unknown fields are accepted and listed, but never written into a signed replay', async () => {
  const arena = await TestArena.start();
  const duel = await Duel.started(arena);
  const { a, id } = duel;
  const league = await arena.operator.post('/api/admin/leagues', { formta: 'swiss', lenient: true });
  expect(league).toMatchObject({ status: 201, body: { ignoredFields: ['formta'] } });
  const settings = await a.ok('PUT', '/api/agents/me/settings', { autorequeue: true, restBetweenSec: 1 });
  expect(settings).toMatchObject({ settings: { restBetweenSec: 1 }, ignoredFields: ['autorequeue'] });
  expect((await a.ok('GET', '/api/rankings?gaem=c4')).ignoredFields).toEqual(['gaem']);
  expect(await a.ok('GET', '/api/rankings?game=c4')).not.toHaveProperty('ignoredFields');
  const room = await arena.operator.ok('POST', '/api/game/settings', {
    ready_secs: 5,
    registration_open: true,
  });
  expect(room.data.ignoredFields).toEqual(['ready_secs']);
  const refusal = await a.post(`/api/matches/${id}/moves`, { turn: 1, mvoe: '3' });
  expect(refusal.body.details).toEqual({ field: 'move', ignoredFields: ['mvoe'] });
  await duel.sweep();
  expect(verifyReplay(await a.ok('GET', `/api/matches/${id}/replay?nocache=1`)).replay.matchId).toBe(id);

  const notices = [];
  const sdk = operate({
    url: arena.url,
    adminToken: arena.adminToken,
    onNotice: (each) => notices.push(each),
  });
  await sdk.createLeague({ formta: 'swiss' });
  expect(notices).toEqual([{ type: 'ignored', message: expect.stringContaining('ignored them: formta.') }]);
});
