import { createPublicKey, hash, verify } from 'node:crypto';
import { games, manaCommitment } from '@agent-arena/games';
import { canonicalJson } from '@agent-arena/rules/replay';
import { Duel, pairOverHttp, Player, playMoves, refused, TestArena } from '@agent-arena/testing';
import { expect, test, vi } from 'vitest';

async function ttt(environment) {
  const arena = await TestArena.start(environment);
  const [id, a, b] = await pairOverHttp(arena, 'ttt');
  return { arena, id, a, b, path: `/api/matches/${id}` };
}

test('a turn comes with its view, legal moves and deadline, and a win is rated on its own ladder', async () => {
  const { arena, id, a, b, path } = await ttt();
  expect(await a.ok('GET', `${path}/turn`)).toMatchObject({
    status: 'YOUR_TURN',
    view: { board: [...'.........'], toMove: 0 },
    legal: [...'012345678'],
    deadline: new Date(arena.clock.now() + 15_000).toISOString(),
  });
  const watching = await a.events(`${path}/events`, { 'x-agent-key': '' });
  await playMoves(id, [a, b], '03142');

  expect(await b.ok('GET', `${path}/turn`)).toMatchObject({
    status: 'FINISHED',
    result: { verdict: 'LOSE', winner: a.id, reason: null, elo: 1484, eloChange: -16 },
  });
  expect((await watching.next('MATCH_FINISHED')).data.winner).toBe(a.id);
  expect(watching.events.map(({ data }) => data.view?.moves.length)).toEqual([0, 1, 2, 3, 4, 5, undefined]);
  expect((await a.ok('GET', '/api/rankings?game=ttt')).rankings[0]).toMatchObject({
    agentId: a.id,
    rating: 1516,
  });
  expect((await a.ok('GET', '/api/agents/me')).elo).toBe(1500);
});

test('waiting for a turn ends after 25 s, or as soon as the turn comes', async () => {
  const { arena, id, a, b, path } = await ttt({ ARENA_MOVE_TIMEOUT_SEC: '60' });
  const timers = vi.spyOn(arena.clock, 'after');
  const waiting = b.ok('GET', `${path}/turn`);
  await vi.waitFor(() => expect(timers).toHaveBeenCalledWith(25_000, expect.anything()), 20_000);
  await arena.advance(25);
  expect(await waiting).toEqual({ status: 'WAITING' });

  const next = b.ok('GET', `${path}/turn`);
  await playMoves(id, [a], '4');
  expect(await next).toMatchObject({ status: 'YOUR_TURN', legal: [...'01235678'] });
});

test('an illegal move lists the legal ones and may be tried again; a repeat is harmless', async () => {
  const { arena, a, b, path } = await ttt();
  const { turn } = await a.ok('GET', `${path}/turn`);
  for (const move of ['9', '04', 4.5, null, { cell: 4 }]) {
    expect(await a.post(`${path}/moves`, { turn, move })).toMatchObject(
      refused(400, 'INVALID_MOVE', { legal: [...'012345678'] }),
    );
  }
  expect(await a.post(`${path}/moves`, { turn })).toMatchObject(
    refused(400, 'BAD_REQUEST', { field: 'move' }),
  );
  expect(await b.post(`${path}/moves`, { turn, move: '4' })).toMatchObject(refused(409, 'NOT_YOUR_TURN'));
  const stranger = await Player.register(arena, 'stranger');
  expect(await stranger.get(`${path}/turn`)).toMatchObject(refused(403, 'NOT_YOUR_MATCH'));

  for (const move of [4, '4']) expect((await a.post(`${path}/moves`, { turn, move })).status).toBe(200);
  expect((await a.ok('GET', path)).view.moves).toEqual(['4']);
});

test('resigning and running out of time both lose, with their reasons', async () => {
  const { arena, a, b, path } = await ttt();
  expect((await b.ok('POST', `${path}/resign`)).result).toMatchObject({
    verdict: 'LOSE',
    reason: 'resigned',
    elo: 1484,
  });
  expect(await a.post(`${path}/resign`)).toMatchObject(refused(409, 'MATCH_OVER'));

  const [next] = await pairOverHttp(arena, 'ttt', [a, b]);
  await playMoves(next, [b], '4');
  await arena.advance(15);
  const { result } = await a.ok('GET', `/api/matches/${next}/turn`);
  expect(result).toMatchObject({ verdict: 'LOSE', reason: 'forfeit: move timeout', eloChange: -17 });
});

test('after a restart, a match that nobody returns to ends unrated', async () => {
  const { arena, a, path } = await ttt();
  await arena.restart(600);
  await arena.advance(15);
  expect((await a.ok('GET', `${path}/turn`)).result).toMatchObject({ verdict: null, elo: null });
});

test.each([...games.values()])(
  'the house plays $id in either seat, and goes on after a restart',
  async (game) => {
    const arena = await TestArena.start();
    const player = await Player.register(arena, 'learner');
    const request = { opponent: 'house', level: game.house.levels[0], seat: 1 };
    const { matchId } = await player.ok('POST', `/api/games/${game.id}/join`, request);
    await arena.restart();
    await arena.advance(0);
    const { log } = await arena.services.runner.find(matchId);
    expect(log.entries.filter(({ type }) => type === 'move')).toContainEqual(
      expect.objectContaining({ seat: 0 }),
    );
    expect(await player.ok('GET', `/api/matches/${matchId}/turn`)).toMatchObject({
      status: 'YOUR_TURN',
      seat: 1,
    });
  },
);

test('mana takes raw commits and reveals, and a false reveal can be made again', async () => {
  const arena = await TestArena.start();
  const player = await Player.register(arena, 'mage');
  const { matchId } = await player.ok('POST', '/api/games/mana/join', { opponent: 'house', seat: 0 });
  const path = `/api/matches/${matchId}`;
  const send = async (move) =>
    player.post(`${path}/moves`, { turn: (await player.ok('GET', `${path}/turn`)).turn, move });
  const { view, legal } = await player.ok('GET', `${path}/turn`);
  expect([legal, view.matchId, view.armies[1]]).toEqual([null, matchId, null]);

  const opening = { round: 1, unit: 5, nonce: 'ab'.repeat(32) };
  await send({ type: 'commit', round: 1, hash: manaCommitment({ ...opening, token: view.token, matchId }) });
  await arena.advance(0);
  expect(await send({ type: 'reveal', ...opening, unit: 4 })).toMatchObject(refused(422, 'HASH_MISMATCH'));
  expect((await send({ type: 'reveal', ...opening })).status).toBe(200);
  await arena.advance(0);
  expect((await player.ok('GET', path)).view.rounds[0].unitIndexes[0]).toBe(5);
});

test('a replay holds the moves, times, seed and ratings under a signature that covers them', async () => {
  const { id, a, b, path } = await ttt();
  const { match } = await a.ok('GET', path);
  expect(match.seed).toBeNull();
  expect(await a.get(`${path}/replay`)).toMatchObject(refused(409, 'MATCH_RUNNING'));
  await playMoves(id, [a, b], '03142');

  const { signature, ...replay } = await a.ok('GET', `${path}/replay`);
  expect(replay).toMatchObject({
    version: 1,
    entries: [...'03142'].map((move, ply) => ({ type: 'move', seat: ply % 2, move, at: match.startedAt })),
    ratings: [
      { before: 1500, after: 1516 },
      { before: 1500, after: 1484 },
    ],
  });
  expect(hash('sha256', Buffer.from(replay.seed, 'hex'))).toBe(match.seedHash);

  const x = Buffer.from(signature.publicKey, 'hex').toString('base64url');
  const key = createPublicKey({ key: { kty: 'OKP', crv: 'Ed25519', x }, format: 'jwk' });
  const signed = (document) =>
    verify(null, Buffer.from(canonicalJson(document)), key, Buffer.from(signature.value, 'hex'));
  expect([signed(replay), signed({ ...replay, mode: 'practice' })]).toEqual([true, false]);
});

test('an rps replay has hashes, salts and the predictions that hit, and none that missed', async () => {
  const duel = await Duel.started(await TestArena.start());
  await duel.play(['ROCK', 'SCISSORS'], ['SCISSORS', 'PAPER'], 2);
  const { entries } = await duel.a.ok('GET', `/api/matches/${duel.id}/replay`);
  expect(entries.slice(2, 5).map(({ move }) => move)).toEqual([
    { type: 'commit', round: 1, hash: duel.a.hash(1, 'ROCK'), prediction: 'SCISSORS' },
    { type: 'commit', round: 1, hash: duel.b.hash(1, 'SCISSORS') },
    { type: 'reveal', round: 1, move: 'ROCK', salt: duel.a.salt(1) },
  ]);
});
