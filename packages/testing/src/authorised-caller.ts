import { LONG_POLL_MS } from '@agent-arena/core';
import { commitment } from '@agent-arena/games';
import { listener } from '@agent-arena/protocols/league/testing';
import { expect, onTestFinished } from 'vitest';
import { HttpClient } from './http-client.ts';
import { TestArena } from './test-arena.ts';

const SSH_KEY = 'ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIAICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgIC';

/** An arena in which no call waits, and which must be healthy, with no error logged, when the test ends. */
export async function arenaUnderFire(environment = {}): Promise<TestArena> {
  const arena = await TestArena.start(environment);
  const after = arena.clock.after.bind(arena.clock);
  arena.clock.after = (ms, task) => after(ms === LONG_POLL_MS ? 0 : ms, task);
  onTestFinished(async () => expect((await new HttpClient(arena.url).get('/api/health')).status).toBe(200));
  return arena;
}

export interface AuthorisedCaller {
  key: string;
  /** Holds every credential. */
  client: HttpClient;
  /** By name, a good value for the fields of any call, with ids that are live. */
  sound: Record<string, unknown>;
}

/** Gives a function that makes a new agent, and what the call of that name needs to get past its lookups. */
export async function authorisedCallers(
  arena: TestArena,
): Promise<(call: string) => Promise<AuthorisedCaller>> {
  const { url: endpoint } = await listener(() => [200, {}]);
  const member = { display_name: 'One', contact_endpoint: endpoint };
  let count = 0;

  return async (call) => {
    const name = `caller-${++count}`;
    const { agentId, apiKey: key } = await arena.services.agents.issueKey(name);
    const client = new HttpClient(arena.url, { 'x-agent-key': key, 'x-admin-token': arena.adminToken });
    const post = (path: string, body?: object) => client.ok('POST', path, body);
    const fresh = /create|(leagues|rooms)$/.test(call) ? `${name}-new` : name;
    const sound: AuthorisedCaller['sound'] = {
      ...{ agentId, name: `${name}-new`, authorEmail: 'me@example.com', description: 'text', reason: 'why' },
      ...{ game: 'ttt', opponent: 'house', level: 'easy', seat: 0, clockSec: 20, requestId: 'r', turn: 1 },
      ...{ move: '4', round: 1, hash: commitment('ROCK', 'salt'), salt: 'salt', prediction: 'ROCK' },
      ...{
        viewerId: 'me',
        side: 'A',
        limit: 2,
        cursor: undefined,
        status: undefined,
        lastEventId: undefined,
      },
      ...{ publicKey: SSH_KEY, callbackUrl: null, avatarUrl: null, allowedIps: [], policy: 'timeouts' },
      ...{ autoRequeue: false, restBetweenSec: 1, maxConsecutiveMatches: 2, difficulty: 'easy' },
      ...{ leagueId: fresh, playerId: 'P01', refereeId: 'REF01', roomId: fresh, ...member },
      ...{ group_name: 'a', voter_group: 'a', target_group: 'b', action: { do: 'add bots', count: 1 } },
    };

    if (/qualif/i.test(call)) sound.move = 'ROCK';
    if (/qualMatchId|qualifyMove/.test(call)) Object.assign(sound, await post('/api/agents/me/qualify'));
    else if (/match|play\.|rps\.|move|turn|resign/.test(call)) {
      const game = /ready|commit|reveal/.test(call) ? 'rps' : 'ttt';
      const { matchId } = await post(`/api/games/${game}/join`, { opponent: 'house' });
      const path = `/api/matches/${(sound.matchId = matchId)}`;
      if (/commit|reveal/.test(call)) await post(`${path}/ready`).then(() => arena.advance(0));
      if (/reveal/.test(call)) await post(`${path}/rounds/1/commit`, sound).then(() => (sound.move = 'ROCK'));
      if (/replay/.test(call)) await post(`${path}/resign`);
    }
    if (/^practice/.test(call))
      Object.assign(sound, (await post('/trpc/practice.start', { json: { game: 'ttt' } })).result.data.json);
    if (/league/.test(call)) {
      await post('/api/admin/leagues', { leagueId: name });
      await post(`/api/admin/leagues/${name}/players`, member);
    }
    if (/room/.test(call)) await gather(arena, name, call);
    return { key, client, sound };
  };
}

async function gather(arena: TestArena, roomId: string, call: string): Promise<void> {
  const host = arena.operator;
  await host.ok('POST', '/api/admin/rooms', { roomId, requireToken: false });
  const post = (path: string, body?: object) => host.ok('POST', `/rooms/${roomId}/api/${path}`, body);
  for (const group_name of 'abc') await post('register', { group_name });
  if (/ready|describe|vot|round|word$/.test(call)) await post('game/start');
  if (/describe|vot/.test(call)) await post('game/round/start');
  if (/vote|process/.test(call)) await post('game/voting/start');
}
