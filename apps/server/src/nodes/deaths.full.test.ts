import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '@agent-arena/db/testing';
import { listener, proper, properAnswer, result } from '@agent-arena/protocols/league/testing';
import { Ring } from '@agent-arena/protocols/mana/testing';
import { dial } from '@agent-arena/protocols/play/testing';
import { connect } from '@agent-arena/sdk';
import {
  balancer,
  connect as trpc,
  HttpClient,
  Player,
  scratchFolder,
  serveArena,
} from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { Backing } from './testing/backing.ts';
import { enrol, LEAGUE } from './testing/leagues.ts';
import { at, eventually, operatorAt, SETTINGS } from './testing/nodes.ts';

const backing = new Backing();
const KEYS = ['admin-token', 'signing-key', 'ssh-host-key', 'mana-bot-key', 'mint-seed'];

async function waitingAt(node) {
  const { queues } = await trpc(node, 'httpLink').lobby.get.query();
  return queues.flatMap(({ waiting }) => waiting.map(({ agentId }) => agentId));
}

/** With a public URL, a node does not print its own. */
async function serveBehindFront(environment) {
  const port = await freePort();
  return {
    ...(await serveArena({ ...environment, ARENA_PORT: String(port) })),
    url: `http://127.0.0.1:${port}`,
  };
}

test("nodes that start together share their keys, and one applies the other's deadlines when it dies", async () => {
  const shared = { ...(await backing.arena('Redis')), ARENA_MOVE_TIMEOUT_SEC: '2' };
  const folders = [scratchFolder(), scratchFolder()];
  const nodes = await Promise.all(folders.map((ARENA_DATA_DIR) => serveArena({ ...shared, ARENA_DATA_DIR })));
  const [first, second] = folders.map((folder) =>
    KEYS.map((name) => readFileSync(join(folder, name), 'utf8').trim()),
  );
  expect(first).toEqual(second);

  const told = nodes.map(async ({ url }) => {
    const operator = new HttpClient(url, { 'x-admin-token': first[0] });
    await operator.ok('GET', '/api/admin/matches');
    return [(await operator.ok('GET', '/mana/status')).pubkey, await operator.ok('GET', '/mint/v1/keysets')];
  });
  expect(await told[0]).toEqual(await told[1]);

  const [survivor, victim] = nodes;
  const alice = await Player.register(victim, 'alice');
  await dial(victim, 'ws', alice, 'c4');
  await eventually(async () => expect(await waitingAt(survivor)).toEqual([alice.id]));
  const { matchId } = await alice.ok('POST', '/api/games/ttt/join', { opponent: 'house' });
  await victim.program.kill('SIGKILL');
  const events = await new HttpClient(survivor.url).events(`/api/matches/${matchId}/events`);
  expect((await events.next('MATCH_FINISHED')).data.verdicts).toEqual(['LOSE', 'WIN']);
  expect(await waitingAt(survivor)).toEqual([]);
});

test.each([
  ['leader', 'Redis'],
  ['follower', 'Redis stopped'],
])('when the %s is killed, the other node finishes everything (%s)', async (role, redisState) => {
  let serving = [];
  const front = { url: await balancer(() => serving) };
  const environment = {
    ...SETTINGS,
    ...(await backing.arena(redisState)),
    ARENA_MANA: 'on',
    ARENA_MOVE_TIMEOUT_SEC: '120',
    ARENA_PUBLIC_URL: front.url,
  };
  const nodes = [await serveBehindFront(environment), await serveBehindFront(environment)];
  const [victim, survivor] = role === 'leader' ? nodes : nodes.toReversed();
  const operator = operatorAt(survivor);
  // Until the kill, whoever comes by the front gets the node that will die.
  serving = [victim];
  let die;
  const dead = new Promise((resolve) => (die = resolve));
  const midway = [];

  // An SDK bot that is thinking.
  const bot = await connect({
    ...front,
    name: 'bot',
    email: 'me@example.com',
    keyFile: false,
    onNotice() {},
  });
  async function think({ view, legal }) {
    if (view.moves.length === 2) await (midway.push('sdk'), dead);
    return legal[0];
  }
  const botResult = bot.play('c4', think, { opponent: 'house' });

  // A match on /play, across the nodes.
  const [alice, bob] = [await Player.register(victim, 'alice'), await Player.register(victim, 'bob')];
  const x = await dial(victim, 'ws', alice);
  await eventually(async () => expect(await waitingAt(survivor)).toEqual([alice.id]));
  const o = await dial(survivor, 'ws', bob);
  x.move('0');
  o.move('3');
  await eventually(() => expect(x.types.filter((type) => type === 'state')).toHaveLength(3));

  // A league whose first choice is being asked for.
  const slow = await listener(async (call, message) => {
    if (message.message_type === 'CHOOSE_PARITY_CALL') await (midway.push('league'), dead);
    return result(call, properAnswer(message, 'odd'));
  });
  for (const { url } of [slow, await proper('even')]) await enrol(operator, 'player', url);
  await operator.ok('POST', `/api/admin/leagues/${LEAGUE}/start`);

  // A Mana match after its first round.
  const ring = await Ring.at(`${front.url}/mana`);
  const fighters = await ring.begin('m');
  await ring.round('m', fighters, 1);

  await eventually(() => expect(midway).toEqual(expect.arrayContaining(['sdk', 'league'])));
  // A house bot that is searching for its first move.
  const carol = await Player.register(victim, 'carol');
  const { matchId } = await carol.ok('POST', '/api/games/chess/join', {
    opponent: 'house',
    level: 'hard',
    seat: 1,
  });
  await victim.program.kill('SIGKILL');
  serving = [survivor];
  die();

  const resumed = await dial(survivor, 'ws', alice);
  await resumed.next('hello');
  resumed.move('1', '2');
  o.move('4');
  for (const peer of [resumed, o]) expect(await peer.next('result')).toMatchObject({ winner: 0 });
  expect(await botResult).toMatchObject({ reason: null });
  expect((await at(survivor, carol).ok('GET', `/api/matches/${matchId}/turn`)).status).toBe('YOUR_TURN');

  await ring.connect();
  const outcome = await ring.fight('m', fighters, 2);
  const loot = await ring.hear('m', 'loot_reward');
  const rounds = outcome.rounds.flatMap(() => ['reveal_request', 'round_result']);
  expect(ring.said('m').sort()).toEqual(
    ['match_announcement', ...rounds, 'match_result', 'loot_reward'].sort(),
  );
  expect(await fighters.find(({ pubkey }) => pubkey === loot.winner).redeem(loot)).toBe(1000);

  await eventually(async () =>
    expect((await operator.ok('GET', `/api/leagues/${LEAGUE}`)).status).toBe('FINISHED'),
  );
  expect((await operator.ok('GET', `/api/leagues/${LEAGUE}`)).fixtures).toMatchObject([
    { result: { reason: null } },
  ]);
  expect(slow.heard.filter(({ message_type }) => message_type === 'ROUND_ANNOUNCEMENT')).toHaveLength(1);
  expect(survivor.program.stderr).not.toMatch(/"level":(50|"error")/);
});
