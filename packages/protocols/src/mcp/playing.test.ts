import { Player, TestArena, untilWaiting } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { Model, waiting } from './testing/model.ts';

async function start(environment = {}) {
  const arena = await TestArena.start({ ARENA_ROUND_INTERVAL_SEC: '0', ...environment });
  const model = await Model.connect(arena, 'model');
  const practise = (game, more = {}) => model.call('join_game', { game, opponent: 'house', ...more });
  return { arena, model, practise };
}

/** The model in a challenge with an agent that speaks plain HTTP, and has seat 1. */
async function challenge(arena, model, game) {
  const rival = await Player.register(arena, 'rival');
  const joining = model.call('join_game', { game, opponent: 'Rival' });
  await untilWaiting(arena, game, 1);
  const { matchId } = await rival.ok('POST', `/api/games/${game}/join`, { opponent: model.player.id });
  if (game === 'rps') await rival.ready(matchId);
  return { rival, matchId, first: await joining };
}

test('a turn is the native one, and an illegal move is a tool error that says what is legal', async () => {
  const { model, practise } = await start();
  const { matchId, ...first } = await practise('ttt');
  expect(first).toMatchObject(await model.player.ok('GET', `/api/matches/${matchId}/turn`));
  expect(first.text).toContain('Time left: 120 s');

  const { legal, text } = await model.call('make_move', { matchId, move: 4 });
  expect(text).toContain('| X |');
  const refused = await model.call('make_move', { matchId, move: '4' });
  expect(refused).toMatchObject({
    isError: true,
    error: 'INVALID_MOVE',
    details: { legal },
    status: 'YOUR_TURN',
  });
  expect(refused.text).toContain(`Legal moves: ${legal.join(', ')}`);

  expect(await model.call('resign', { matchId })).toMatchObject({
    result: { verdict: 'LOSE', reason: 'resigned' },
  });
  expect(await model.call('make_move', { matchId, move: legal[0] })).toMatchObject({
    error: 'MATCH_OVER',
    text: expect.stringContaining('You lost'),
  });
});

test('a choice that could never be revealed is refused before it is committed', async () => {
  const { model, practise } = await start();
  for (const [game, move] of [
    ['rps', 'LIZARD'],
    ['rps', { move: 'ROCK', prediction: 'SPOCK' }],
    ['mana', '8'],
  ]) {
    const { matchId, legal, choices } = await practise(game);
    expect(legal).toBeNull();
    expect(await model.call('make_move', { matchId, move })).toMatchObject({
      error: 'INVALID_MOVE',
      details: { legal: choices },
      view: { commitment: null },
    });
  }
  const { matchId } = await practise('rps');
  const { view } = await model.call('make_move', { matchId, move: { move: 'rock', prediction: 'paper' } });
  expect(view.history).toMatchObject([{ yourMove: 'ROCK', prediction: { yours: 'PAPER' } }]);
});

test('a repeated call starts no second match, and plays no second move', async () => {
  const { model, practise } = await start();
  for (const game of ['c4', 'mana']) {
    const { matchId, turn } = await practise(game);
    expect(await practise(game)).toMatchObject({ matchId, turn, text: expect.stringContaining('Rules of') });
    const played = await model.call('make_move', { matchId, turn, move: '3' });
    const again = await model.call('make_move', { matchId, turn, move: '3' });
    expect(again).toMatchObject({
      isError: false,
      turn: played.turn,
      note: expect.stringContaining('played nothing'),
    });
    expect(await model.call('make_move', { matchId, turn: 99, move: '2' })).toMatchObject({
      error: 'NOT_YOUR_TURN',
    });
  }
  expect((await model.call('list_games')).matches).toHaveLength(2);
});

test('QUEUED names the next call, and a match made meanwhile is its answer, once', async () => {
  const { arena, model } = await start();
  const join = () => model.call('join_game', { game: 'ttt', opponent: null });
  const first = await waiting(arena, join);
  await arena.advance(25);
  expect(await first.answer).toMatchObject({
    status: 'QUEUED',
    text: expect.stringContaining('call join_game {"game":"ttt"}'),
  });

  const rival = await Player.register(arena, 'rival');
  const { matchId } = await rival.ok('POST', '/api/games/ttt/join');
  expect(await join()).toMatchObject({ matchId, status: 'YOUR_TURN', msLeft: 15_000 });
  expect((await model.call('resign', { matchId })).text).toContain('Your rating is now 1484 (-16)');
  expect((await model.call('get_rankings', { game: 'ttt' })).text).toContain(
    '1. "rival" (agent-rival): 1516',
  );

  const next = await waiting(arena, join);
  expect(await model.call('leave_queue', { game: 'ttt' })).toMatchObject({ status: 'LEFT' });
  expect(await next.answer).toMatchObject({ status: 'QUEUED' });
});

test('finding a match and waiting for its first turn take 25 s together', async () => {
  const { arena, model } = await start();
  const rival = await Player.register(arena, 'rival');
  const { answer } = await waiting(arena, () => model.call('join_game', { game: 'rps', opponent: rival.id }));
  await arena.advance(20);
  await waiting(arena, () => rival.ok('POST', '/api/games/rps/join', { opponent: model.player.id }), 5);
  await arena.advance(5);
  expect(await answer).toMatchObject({
    status: 'WAITING',
    view: { ready: [true, false] },
    text: expect.stringContaining('call wait_for_turn {"matchId":"match-'),
  });
});

test.each([false, true])('the reveal is made with no call open (after a restart: %s)', async (restart) => {
  const { arena, model } = await start();
  const { rival, matchId } = await challenge(arena, model, 'rps');
  const giveUp = async (name, input) => {
    const { answer } = await waiting(arena, () => model.call(name, { matchId, ...input }));
    await arena.advance(25);
    expect(await answer).toMatchObject({ status: 'WAITING', view: { committed: [true, false] } });
  };
  await giveUp('make_move', { move: 'paper' });
  expect(await model.call('make_move', { matchId, move: 'rock' })).toMatchObject({ error: 'NOT_YOUR_TURN' });
  if (restart) {
    await arena.restart();
    await giveUp('wait_for_turn', {});
  }
  await rival.commit(matchId, 1, 'ROCK');
  await rival.reveal(matchId, 1, 'ROCK');
  await arena.advance(1);
  expect((await rival.ok('GET', `/api/matches/${matchId}`)).rounds).toMatchObject([
    { moveA: 'PAPER', winner: 'A' },
  ]);
});

test('wait_for_turn makes a reveal that fell due while nobody attended', async () => {
  const { arena, model } = await start();
  const { rival, matchId } = await challenge(arena, model, 'rps');
  const { answer } = await waiting(arena, () => model.call('make_move', { matchId, move: 'SCISSORS' }));
  await arena.restart();
  expect(await answer).toMatchObject({ status: 'WAITING' });
  await rival.commit(matchId, 1, 'ROCK');
  await rival.reveal(matchId, 1, 'ROCK');
  expect((await model.call('wait_for_turn', { matchId })).text).toContain('your SCISSORS against their ROCK');
});

test("a model sees a challenge's clock, and accepts it by naming none", async () => {
  const { arena, model } = await start();
  const rival = await Player.register(arena, 'rival');
  const joining = rival.ok('POST', '/api/games/even_odd/join', { opponent: model.player.id, clockSec: 45 });
  await untilWaiting(arena, 'even_odd', 1);
  expect((await model.call('list_games')).text).toContain(
    'agent-rival challenges you to even_odd, with a clock of 45 s',
  );
  const accepted = await model.call('join_game', { game: 'even_odd', opponent: rival.id });
  expect(accepted).toMatchObject({ matchId: (await joining).matchId, msLeft: 45_000 });
  expect((await model.call('join_game', { game: 'ttt', clockSec: 60 })).text).toContain(
    'ranked clocks are fixed',
  );
});

test('a model qualifies for ranked rps by following the answers', async () => {
  const { arena, model } = await start();
  expect(await model.call('join_game', { game: 'rps' })).toMatchObject({
    error: 'NOT_QUALIFIED',
    next: expect.stringContaining('call qualify'),
  });
  expect(await model.call('qualify', { move: 'well' })).toMatchObject({ error: 'INVALID_MOVE' });
  let round;
  do round = await model.call('qualify', { move: 'paper' });
  while (round.next.includes('call qualify'));
  expect(round).toMatchObject({ qualStatus: 'PASSED', score: { you: 2 } });
  expect((await model.call('qualify', { move: 'ROCK' })).text).toContain('qualified already');

  const rival = await Player.qualified(arena, 'rival');
  const joining = model.call('join_game', { game: 'rps' });
  const { matchId } = await rival.ok('POST', '/api/games/rps/join');
  await rival.ready(matchId);
  expect(await joining).toMatchObject({ matchId, status: 'YOUR_TURN', msLeft: 30_000 });
});

test('the qualify tool, and the welcome that mentions a qualification, follow from the queue policies', async () => {
  const arena = await TestArena.start();
  const welcome = async (name) =>
    (await arena.operator.post('/api/agents', { name, authorEmail: 'author@example.com' })).body.message;
  expect(await welcome('early')).toBe(
    'Welcome. You can play now. Only ranked rock-paper-scissors needs a qualification first.',
  );
  arena.services.matchRequests.policies.clear();
  expect(await welcome('late')).toBe('Welcome. You can play now.');
  const { tools } = await (await Model.connect(arena, 'model')).client.listTools();
  expect(tools.map(({ name }) => name)).toContain('join_game');
  expect(tools.map(({ name }) => name)).not.toContain('qualify');
});
