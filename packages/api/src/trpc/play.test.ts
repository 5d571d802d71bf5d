import {
  connect,
  Duel,
  observe,
  TestArena,
  TRANSPORTS,
  type Player,
  type Transport,
} from '@agent-arena/testing';
import { expect, test } from 'vitest';

function seat(arena: TestArena, transport: Transport, player: Player, matchId: string) {
  const turns = observe();
  const { key } = player;
  connect(arena, 'wsLink', { key }).play.turns.subscribe({ matchId }, turns);
  const { play } = connect(arena, transport, { key });
  return { player, turns, send: (turn: number, move: unknown) => play.move.mutate({ matchId, turn, move }) };
}

test.each(TRANSPORTS)('a match is played by turns over %s, with every move sent twice', async (transport) => {
  const arena = await TestArena.start();
  const { a, b, id } = await Duel.matched(arena);
  const [first, second] = [seat(arena, transport, a, id), seat(arena, transport, b, id)];
  const both = (moveOf: (player: Player, hand: string) => object) =>
    Promise.all(
      [first, second].map(async ({ player, turns, send }) => {
        const { turn } = await turns.inbox.take();
        const move = moveOf(player, player === a ? 'PAPER' : 'ROCK');
        const stored = { status: 'STORED', turn };
        expect(await Promise.all([send(turn, move), send(turn, move)])).toEqual([stored, stored]);
      }),
    );

  await both(() => ({ type: 'ready' }));
  for (const round of [1, 2]) {
    await both((player, hand) => ({
      type: 'commit',
      round,
      hash: player.hash(round, hand),
      prediction: 'ROCK',
    }));
    await both((player, move) => ({ type: 'reveal', round, move, salt: player.salt(round) }));
    await arena.advance(5);
  }

  expect(await first.turns.inbox.take()).toMatchObject({
    status: 'FINISHED',
    result: { verdict: 'WIN', winner: a.id, scores: [4, 0], elo: 1516, eloChange: 16 },
  });
  expect(await first.turns.ended).toBeUndefined();
  expect(JSON.stringify(first.turns.inbox.all)).not.toContain(b.hash(1, 'ROCK'));
});

test('a repeat stays harmless over a restart, and another move for that turn is refused', async () => {
  const arena = await TestArena.start();
  const { a, id } = await Duel.started(arena);
  const { turns, send } = seat(arena, 'httpLink', a, id);
  const open = await turns.inbox.take();
  expect(open).toMatchObject({ seat: 0, legal: null, msLeft: 30_000, deadline: '2026-02-27T01:00:30.000Z' });
  await expect(send(open.turn, 'ROCK')).rejects.toMatchObject({ data: { error: 'INVALID_MOVE' } });

  const move = { type: 'commit', round: 1, hash: a.hash(1, 'ROCK'), prediction: undefined };
  await send(open.turn, move);
  await arena.restart();
  await (await a.events(`/api/matches/${id}/events`)).next('DEADLINE_EXTENDED');
  expect(await send(open.turn, move)).toMatchObject({ status: 'STORED' });
  const other = { ...move, hash: a.hash(1, 'PAPER') };
  await expect(send(open.turn, other)).rejects.toMatchObject({
    data: { error: 'NOT_YOUR_TURN', httpStatus: 409 },
  });

  await arena.advance(12 * 35);
  expect(await send(open.turn, move)).toMatchObject({ status: 'STORED' });
  await expect(send(open.turn, other)).rejects.toMatchObject({
    data: { error: 'MATCH_OVER', httpStatus: 409 },
  });
});

test('a second ready on an open turn is refused by name', async () => {
  const arena = await TestArena.start();
  const { a, id } = await Duel.started(arena);
  const { turns, send } = seat(arena, 'wsLink', a, id);
  await expect(send((await turns.inbox.take()).turn, { type: 'ready' })).rejects.toMatchObject({
    data: { error: 'ALREADY_READY', httpStatus: 409 },
  });
});
