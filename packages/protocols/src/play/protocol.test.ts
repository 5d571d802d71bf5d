import { catalog } from '@agent-arena/games';
import { Player, TestArena } from '@agent-arena/testing';
import { describe, expect, test, vi } from 'vitest';
import { AFTER_ERROR, AFTER_RESULT, dial, table, TRANSPORTS } from './testing/peer.ts';

describe.each(TRANSPORTS)('over %s', (transport) => {
  test('a match is queued, hello, a state for each ply, a result and a clean close', async () => {
    const arena = await TestArena.start();
    const { x, o, alice, bob } = await table(arena, transport);
    const deadline = new Date(arena.clock.now() + 15_000).toISOString();
    x.move('0', 1, '2');
    o.move('3', '4');
    expect([await x.ended, await o.ended]).toEqual([AFTER_RESULT[transport], 1000]);

    for (const { types } of [x, o])
      expect(types).toEqual(['queued', 'hello', ...Array(5).fill('state'), 'result']);
    const opening = { board: [...'.........'], toMove: 0, legal: [...'012345678'] };
    const observation = { board: [...'XXXOO....'], toMove: 1, legal: [], line: [0, 1, 2] };
    expect(x.inbox.all.toSpliced(3, 4)).toEqual([
      { type: 'queued', game: 'ttt' },
      { type: 'hello', player: 0, game: 'ttt', opponent: bob.id, matchId: expect.any(String) },
      { type: 'state', observation: opening, yourTurn: true, deadline },
      { type: 'result', winner: 0, outcome: 'win', rating: 1516, observation },
    ]);
    expect(o.inbox.all.toSpliced(3, 4)).toMatchObject([
      {},
      { player: 1, opponent: alice.id },
      { observation: opening, yourTurn: false },
      { winner: 0, outcome: 'loss', rating: 1484 },
    ]);
  });

  test.each([
    ['illegal move', (x) => x.move('01')],
    ['move timeout', (_, arena) => arena.advance(15)],
    ['connection closed', (x) => x.hangUp()],
  ])('"%s" is a rated forfeit', async (cause, offend) => {
    const arena = await TestArena.start();
    const { x, o } = await table(arena, transport);
    await offend(x, arena);
    expect(await o.next('result')).toMatchObject({ winner: 1, rating: 1516, reason: `forfeit: ${cause}` });
  });

  test('junk gets an error and no forfeit, blank lines nothing, and the clock runs on', async () => {
    const arena = await TestArena.start();
    const { x } = await table(arena, transport);
    await arena.advance(10);
    for (const line of ['', '\r', 'e4', 'null', '{"type":"chat"}\r', '{"type":"join","game":"c4"}'])
      x.write(line);
    for (const error of [/not JSON/, /Unknown type/, /Unknown type/, /already/])
      expect((await x.next('error')).error).toMatch(error);
    await arena.advance(5);
    expect(await x.inbox.take()).toMatchObject({ reason: 'forfeit: move timeout' });
  });

  test('an unknown game, no join and no opponent each end the connection', async () => {
    const arena = await TestArena.start({ AGENTBBS_GAME_QUEUE_WAIT: '40' });
    const alice = await Player.register(arena, 'alice');
    const peers = [];
    for (const game of ['nope', '', 'ttt']) peers.push(await dial(arena, transport, alice, game));
    const [lost, silent, lonely] = peers;
    expect((await lost.inbox.take()).error).toMatch(/ttt.*chess/);
    await lonely.next('queued');
    await arena.advance(30);
    expect((await silent.next('error')).error).toMatch(/No join .* 30 s/);
    await arena.advance(10);
    expect((await lonely.next('error')).error).toMatch(/No opponent .* 40 s/);
    for (const peer of peers) expect(await peer.ended).toBe(AFTER_ERROR[transport]);
  });

  test.each(['ttt opponent=house', ''])('practice, asked for as "%s", is unrated', async (asked) => {
    const arena = await TestArena.start();
    const x = await dial(arena, transport, await Player.register(arena, 'alice'), asked);
    if (!asked) x.send({ type: 'join', game: 'ttt', opponent: 'house' });
    x.move('4', 'resign');
    const result = await x.next('result');
    expect(result).toMatchObject({ outcome: 'loss', rating: 1500, rated: false });
    expect(result).not.toHaveProperty('reason');
    expect(x.types).toEqual(['queued', 'hello', 'state', 'state', 'state', 'result']);
    expect(x.inbox.all[1].opponent).toBe('house');
  });

  test('a restart forfeits nobody, and both players resume', async () => {
    const arena = await TestArena.start();
    const { x, o, alice, bob } = await table(arena, transport);
    x.move('0');
    await o.next('state');
    await arena.restart(600);
    expect((await x.next('error')).error).toMatch(/shutting down/);
    expect(await o.ended).toBe(1001);

    const [x2, o2] = [await dial(arena, transport, alice), await dial(arena, 'ws', bob)];
    expect(await x2.inbox.take()).toEqual(x.inbox.all[1]);
    expect(await o2.next('state')).toMatchObject({
      yourTurn: true,
      observation: { board: [...'X........'] },
    });
    x2.move('1', '2');
    o2.move('3', '4');
    expect(await x2.next('result')).toMatchObject({ outcome: 'win', rating: 1516 });
  });
});

test.each(['+0', '9', 1.5, ['4'], null, undefined])('%j is an illegal move', async (move) => {
  const { x } = await table(await TestArena.start(), 'ws');
  x.move(move);
  expect(await x.next('result')).toMatchObject({ outcome: 'loss', reason: 'forfeit: illegal move' });
});

test('a draw has the winner -1', async () => {
  const { x, o } = await table(await TestArena.start(), 'ws');
  x.move(0, 2, 3, 7, 8);
  o.move(1, 4, 5, 6);
  expect(await o.next('result')).toMatchObject({ winner: -1, outcome: 'draw', rating: 1500 });
});

test('a void match is neither won nor drawn', async () => {
  const arena = await TestArena.start();
  const { x } = await table(arena, 'ws');
  await arena.services.runner.running()[0].abort('stopped');
  expect(await x.next('result')).toMatchObject({
    winner: null,
    outcome: 'void',
    detail: 'stopped',
    rated: false,
  });
});

test('after a restart, a match that nobody returns to ends unrated', async () => {
  const arena = await TestArena.start();
  await table(arena, 'ws');
  await arena.restart();
  const [match] = arena.services.runner.running();
  await arena.advance(15);
  expect(match.result).toMatchObject({ verdicts: null });
});

test('after a restart, the one player who returns wins on time, and a second connection queues', async () => {
  const arena = await TestArena.start();
  const { bob } = await table(arena, 'ws');
  await arena.restart();
  const o = await dial(arena, 'ws', bob);
  await o.next('state');
  expect(await (await dial(arena, 'ws', bob)).inbox.take()).toMatchObject({ type: 'queued' });
  await arena.advance(15);
  expect(await o.next('result')).toMatchObject({ outcome: 'win', reason: 'forfeit: move timeout' });
});

test('a move is stored once the database is back, however long it was down', async () => {
  const arena = await TestArena.start();
  const { x, o } = await table(arena, 'ws');
  const outage = Object.assign(new Error('connect ECONNREFUSED'), { code: 'ECONNREFUSED' });
  const spies = ['execute', 'transaction'].map((method) =>
    vi.spyOn(arena.services.runtime.db, method).mockRejectedValue(outage),
  );
  x.move('0', '1', '2');
  x.write('heard?');
  await x.next('error');
  await arena.advance(20);
  for (const spy of spies) spy.mockRestore();
  await arena.advance(1);
  // The deadline's own attempts are logged.
  arena.errors.length = 0;
  o.move('3', '4');
  expect(await x.next('result')).toMatchObject({ outcome: 'win' });
  expect(x.types.filter((type) => type === 'state')).toHaveLength(5);
});

test('where moves cannot be listed, a move is JSON and a refusal is no forfeit', async () => {
  const asked = ['rps opponent=agent-bob', 'rps opponent=agent-alice'];
  const { x, o } = await table(await TestArena.start(), 'ws', asked);
  x.move('ROCK', { type: 'ready' });
  await x.next('error');
  expect(await x.next('state')).toMatchObject({ yourTurn: false });
  o.move({ type: 'ready' }, 'resign');
  expect(await x.next('result')).toMatchObject({ outcome: 'win' });
  await o.ended;
  expect(o.types).toEqual(['queued', 'hello', 'state', 'state', 'result']);
});

test.each(TRANSPORTS)('mana is played to its end over %s, in raw commits and reveals', async (transport) => {
  const asked = ['mana opponent=agent-bob', 'mana opponent=agent-alice'];
  const { x, o } = await table(await TestArena.start(), transport, asked);
  const endings = [x, o].map(async (peer) => {
    let message = peer.inbox.all.at(-1);
    for (; message.type !== 'result'; message = await peer.inbox.take((each) => each.observation)) {
      const { observation, yourTurn } = message;
      if (yourTurn)
        peer.move(catalog.mana.commitReveal.move(observation, 'secret', observation.available[0]));
    }
    return message.observation.ending;
  });
  for (const ending of endings) expect(await ending).toMatch(/completed|tiebreak|draw/);
});
