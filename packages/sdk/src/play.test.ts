import { faultyProxy, Inbox, Player, TestArena, untilWaiting } from '@agent-arena/testing';
import { afterEach, expect, test, vi } from 'vitest';
import { BotError, connect, spectate } from './index.ts';
import { verifyReplay } from './replay.ts';

afterEach(() => vi.useRealTimers());

const HOUSE = { opponent: 'house' };
const first = ({ legal }) => legal[0];
const never = () => new Promise(() => undefined);

function join({ url }, name, options = {}) {
  return connect({ url, name, email: `${name}@example.com`, keyFile: false, onNotice() {}, ...options });
}

/** Plays until the bot has been asked `times`, and then stops as a killed process would. */
async function abandon(arena, game, options, times = 1) {
  const stop = new AbortController();
  const asked = new Inbox();
  const plays = Array.from({ length: times }, () =>
    arena
      .play(game, (turn) => (asked.put(turn), never()), { ...options, signal: stop.signal })
      .catch(() => 'stopped'),
  );
  for (let turn = 0; turn < times; turn++) await asked.take();
  stop.abort();
  expect(await Promise.all(plays)).toEqual(Array(times).fill('stopped'));
  return asked.all.map(({ matchId }) => matchId);
}

test('two bots register, qualify, meet and finish a rated match', async () => {
  const server = await TestArena.start({ ARENA_ROUND_INTERVAL_SEC: '0' });
  const [reader, rock] = [await join(server, 'reader'), await join(server, 'rock')];
  const [won, lost] = await Promise.all([
    reader.play('rps', () => ({ move: 'PAPER', prediction: 'ROCK' })),
    rock.play('rps', () => 'ROCK'),
  ]);
  expect(won).toMatchObject({ verdict: 'WIN', winner: 'agent-reader', elo: 1516, eloChange: 16 });
  expect(lost).toMatchObject({ verdict: 'LOSE', winner: 'agent-reader', elo: 1484, eloChange: -16 });
  expect(won.view.history.map((round) => round.score.you)).toEqual([2, 4]);
});

test('in mana a bot only picks units, a used one is its error, and the replay verifies', async () => {
  const server = await TestArena.start();
  const [a, b] = [await join(server, 'first'), await join(server, 'last')];
  const [result] = await Promise.all([
    a.play('mana', ({ view }) => view.available[0]),
    b.play('mana', ({ view }) => view.available.at(-1)),
  ]);
  expect(result).toMatchObject({ reason: null, view: { matchId: result.matchId, phase: 'FINISHED' } });
  expect(result.view.rounds[2].unitIndexes[result.seat]).toBe(2);
  const { replay } = verifyReplay(await a.replay(result.matchId));
  expect(replay).toMatchObject({ result: { scores: result.view.score }, ratings: [{}, {}] });

  await expect(a.play('mana', () => 0, HOUSE)).rejects.toThrow('has not fought (1, 2, 3, 4, 5, 6, 7), not 0');
});

test('a restarted process takes up all its running matches, and asks for no new one', async () => {
  const server = await TestArena.start();
  const before = await join(server, 'bot');
  const left = await abandon(before, 'ttt', HOUSE, 2);

  const after = await join(server, 'bot', { key: before.key });
  const results = [await after.play('ttt', first, HOUSE), await after.play('ttt', first, HOUSE)];
  expect(results.map(({ matchId }) => matchId).sort()).toEqual(left.sort());
  expect((await after.matches()).matches).toHaveLength(2);
});

test('a restarted process reveals what the last one committed', async () => {
  const server = await TestArena.start();
  const [before, rival] = [await join(server, 'bot'), await Player.register(server, 'rival')];
  const stop = new AbortController();
  const playing = before.play('rps', () => 'SCISSORS', { opponent: rival.id, signal: stop.signal });
  const { matchId } = await rival.ok('POST', '/api/games/rps/join', { opponent: before.agentId });
  await rival.ready(matchId);
  await expect
    .poll(async () => (await before.match(matchId)).view.committed, { timeout: 20_000 })
    .toContain(true);
  stop.abort();
  await expect(playing).rejects.toThrow('aborted');

  await rival.commit(matchId, 1, 'PAPER');
  await rival.reveal(matchId, 1, 'PAPER');
  const resumed = (await join(server, 'bot', { key: before.key })).play('rps', () => 'ROCK');
  const { data } = await (await rival.events(`/api/matches/${matchId}/events`)).next('ROUND_RESULT');
  expect(data).toMatchObject({ opponentMove: 'SCISSORS', result: 'LOSE', reason: null });
  await rival.ok('POST', `/api/matches/${matchId}/resign`);
  expect(await resumed).toMatchObject({ matchId, verdict: 'WIN' });
});

test('a bot that throws or moves illegally rejects with the cause, and its match can be played on', async () => {
  const arena = await join(await TestArena.start(), 'bot');
  const cause = new Error('my bug');
  const thrown = await arena.play('ttt', () => Promise.reject(cause), HOUSE).catch((error) => error);
  expect(thrown).toBeInstanceOf(BotError);
  expect(thrown.cause).toBe(cause);
  await expect(arena.playMatch('ttt', thrown.matchId, () => '9')).rejects.toThrow(
    '"9" is not legal here. The legal moves are',
  );
  await expect(arena.playMatch('ttt', thrown.matchId, () => undefined)).rejects.toThrow(BotError);
  expect(await arena.playMatch('ttt', thrown.matchId, first)).toMatchObject({ reason: null });
  await expect(arena.play('rps', () => 'rock', HOUSE)).rejects.toThrow(
    'must be ROCK, PAPER or SCISSORS, not "rock"',
  );
});

test('a late bot has its deadline on the local clock, its signal aborts, and its author is told', async () => {
  const server = await TestArena.start({ ARENA_MOVE_TIMEOUT_SEC: '0.2' });
  const [notices, turns] = [new Inbox(), new Inbox()];
  const arena = await join(server, 'bot', { onNotice: (notice) => notices.put(notice) });
  const startedAt = Date.now();
  const playing = arena.play('ttt', (turn) => (turns.put(turn), never()), HOUSE);

  expect((await notices.take(({ type }) => type === 'late')).message).toContain('missed its deadline');
  const { deadline, signal } = await turns.take();
  expect([signal.aborted, deadline > startedAt, deadline <= Date.now() + 200]).toEqual([true, true, true]);
  await server.advance(0.2);
  expect(await playing).toMatchObject({ verdict: 'LOSE', reason: 'forfeit: move timeout' });
});

test('a connection that goes silent is given up and replaced', async () => {
  const server = await TestArena.start();
  let [silent, latest] = [0, 0];
  const url = await faultyProxy(server.url, (_, connection) =>
    (latest = connection) === silent ? 'swallow' : 'pass',
  );
  const arena = await join({ url }, 'bot');
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });

  const turns = new Inbox();
  const playing = arena.play('ttt', (turn) => ((silent ||= latest), turns.put(turn), first(turn)), HOUSE);
  await turns.take();
  vi.advanceTimersByTime(8000);
  const { reason, view } = await playing;
  expect([reason, turns.all.length]).toEqual([null, Math.ceil(view.moves.length / 2)]);
});

test('it waits out a cooldown and says so; an abort leaves the queue', async () => {
  const server = await TestArena.start({ ARENA_RATE_LIMITS: 'on' });
  const player = await Player.qualified(server, 'bot');
  for (const method of Array(3).fill(['POST', 'DELETE']).flat()) await player.ok(method, '/api/queue');
  expect((await player.post('/api/queue')).status).toBe(429);
  await server.advance(299);

  const [notices, stop] = [new Inbox(), new AbortController()];
  const arena = await join(server, 'bot', { key: player.key, onNotice: (notice) => notices.put(notice) });
  const playing = arena.play('rps', () => 'ROCK', { signal: stop.signal });
  expect(await notices.take()).toMatchObject({
    type: 'waiting',
    message: expect.stringContaining('Try again in 1 s'),
  });
  await server.advance(1);
  await untilWaiting(server, 'rps', 1);
  stop.abort();
  await expect(playing).rejects.toThrow('aborted');
  expect(await player.status()).toBe('QUALIFIED');
});

test('a watcher gets each event once across a restart, and stops at the end', async () => {
  const server = await TestArena.start();
  const arena = await join(server, 'bot');
  const [matchId] = await abandon(arena, 'ttt', HOUSE);
  const events = [];
  for await (const event of spectate({ url: server.url }).events(matchId)) {
    if (events.push(event) > 1) continue;
    await server.restart();
    await arena.playMatch('ttt', matchId, first);
  }
  expect(events.map(({ id }) => id)).toEqual(events.map((_, index) => `${matchId}-${index + 1}`));
  expect([events[1].type, events.at(-1).type]).toEqual(['DEADLINE_EXTENDED', 'MATCH_FINISHED']);
});
