import { games } from '@agent-arena/games';
import { signIn, SocketPeer, sshKeyOf, SshPeer, TRANSPORTS } from '@agent-arena/protocols/play/testing';
import {
  arenaUnderFire,
  asText,
  damaged,
  escaped,
  forAll,
  garbled,
  Player,
  spoiled,
} from '@agent-arena/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const HASH = 'a'.repeat(64);
const MOVES = [
  '4',
  { type: 'ready' },
  { type: 'commit', round: 1, hash: HASH, prediction: 'ROCK' },
  { type: 'reveal', round: 1, move: 'ROCK', salt: 'salt', unit: 0, nonce: HASH },
  { type: 'describe', text: 'text' },
  { type: 'vote', target: 1 },
];
const JOIN = { game: 'ttt', opponent: 'house', level: 'easy', clockSec: 20 };

test.each(TRANSPORTS)('/play over %s: the query or command, the join and the moves', async (transport) => {
  const arena = await arenaUnderFire();
  const alice = await Player.register(arena, 'alice');
  const client = transport === 'ssh' && (await signIn(arena, { privateKey: await sshKeyOf(alice) }));
  async function talk(fields, lines) {
    const pairs = (encode) => Object.entries(fields).map(([name, value]) => `${name}=${encode(value)}`);
    const peer = client
      ? await SshPeer.open(client, pairs(asText).join(' ').replace('game=', ''))
      : await new SocketPeer(arena.url, `token=${alice.key}&${pairs(escaped).join('&')}`).opened();
    for (const line of lines) peer.write(line);
    // Whatever state the connection is in, this ends it or is answered.
    peer.write('?');
    await peer.inbox.take(({ error }) => error?.includes('not JSON')).catch(() => undefined);
    await arena.advance(0);
    expect(JSON.stringify(peer.inbox.all)).not.toContain('unexpected error');
    if (client) peer.channel.close();
    else peer.hangUp();
    await peer.ended;
  }

  await forAll(`${transport} preset`, 20, spoiled(JOIN), (fields) => talk(fields, []));
  await forAll(`${transport} join`, 20, garbled({ type: 'join', ...JOIN }), (line) => talk({}, [line]));
  const moves = fc.array(garbled(...MOVES.map((move) => ({ type: 'move', move }))), { minLength: 3 });
  await forAll(
    `${transport} moves`,
    15,
    fc.tuple(fc.constantFrom('ttt', 'rps', 'mana'), moves),
    ([game, lines]) => talk({ ...JOIN, game }, lines),
  );
});

test.each([...games.keys()])('a move in %s', async (game) => {
  const arena = await arenaUnderFire();
  const alice = await Player.register(arena, 'alice');
  const { matchId } = await alice.ok('POST', `/api/games/${game}/join`, { opponent: 'house' });
  const path = `/api/matches/${matchId}`;
  if (game === 'rps') await alice.ok('POST', `${path}/ready`);
  await arena.advance(0);
  const { turn } = await alice.ok('GET', `${path}/turn`);
  await forAll(game, 15, fc.oneof(...MOVES.map(damaged)), async (move) => {
    expect((await alice.post(`${path}/moves`, { turn, move })).status).toBeLessThan(500);
  });
});
