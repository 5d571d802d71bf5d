import { spectate } from '@agent-arena/sdk';
import {
  Duel,
  HttpClient,
  pairOverHttp,
  Player,
  playMoves,
  TestArena,
  untilWaiting,
} from '@agent-arena/testing';
import { expect, test } from 'vitest';

const EXHIBITING = { ARENA_EXHIBITIONS: 'on' };
const modes = ({ services }) => services.runner.running().map(({ row }) => row.mode);

test('house bots play one exhibition at a time, only for a watcher, and it counts nowhere', async () => {
  const arena = await TestArena.start(EXHIBITING);
  const { lobby, runner } = arena.services;
  await lobby.read();
  await arena.advance(10);
  expect(modes(arena)).toEqual([]);

  const stops = await Promise.all([lobby.watch(() => undefined), lobby.watch(() => undefined)]);
  await arena.advance(3);
  expect(modes(arena)).toEqual(['exhibition']);
  const [first] = runner.running();
  expect(await lobby.read()).toMatchObject({
    live: [],
    liveCount: 0,
    exhibition: { match: { id: first.id } },
  });
  const api = new HttpClient(arena.url);
  expect(await api.ok('GET', '/api/queue')).toMatchObject({ currentMatch: null, liveMatches: [] });

  while (!first.result) await arena.advance(1);
  expect(first.result).toMatchObject({ reason: null, ratings: null });
  await arena.advance(5);
  expect(runner.running()).toMatchObject([{ game: { id: 'ttt' } }]);
  for (const stop of stops) stop();
  await arena.advance(60);
  expect(modes(arena)).toEqual([]);
  expect((await lobby.read()).today.matches).toBe(0);
  expect((await api.ok('GET', '/api/matches')).matches).toEqual([]);
  expect((await api.ok('GET', '/api/rankings')).rankings).toEqual([]);
});

test("no exhibition begins while agents play; the lobby has the best match first, and each game's queue", async () => {
  const arena = await TestArena.start(EXHIBITING);
  const waiter = await Player.register(arena, 'waiter');
  await waiter.ok('POST', '/api/games/c4/join', { opponent: 'house' });
  const [ranked] = await pairOverHttp(arena, 'ttt');
  const waiting = waiter.post('/api/games/chess/join');
  await untilWaiting(arena, 'chess', 1);
  await arena.services.lobby.watch(() => undefined);
  await arena.advance(2);

  const { live, queues, exhibition } = await arena.services.lobby.read();
  expect([live.length, live[0].match.id, exhibition]).toEqual([2, ranked, null]);
  expect(queues.filter(({ length }) => length)).toMatchObject([
    { game: 'chess', waiting: [{ name: 'waiter', waitingSec: 2 }] },
  ]);
  await waiter.ok('DELETE', '/api/games/chess/join');
  await waiting;
});

test("a guest plays the house with its token alone, on a person's clock, a few games at a time", async () => {
  const arena = await TestArena.start();
  const { practice } = spectate({ url: arena.url });
  const seat = await practice.start('ttt', { seat: 1 });
  await expect(practice.resign({ ...seat, token: 'guess' })).rejects.toMatchObject({
    code: 'NOT_YOUR_MATCH',
  });
  await arena.advance(120);
  await arena.restart();
  expect(await practice.play('ttt', seat, ({ legal }) => legal[0])).toMatchObject({
    seat: 1,
    reason: null,
    elo: null,
  });

  const open = [];
  for (let game = 0; game < 30; game++) open.push(await practice.start('c4'));
  await expect(practice.start('c4')).rejects.toMatchObject({ code: 'TOO_MANY_MATCHES' });
  await practice.resign(open[0]);
  await expect(practice.start('c4')).resolves.toHaveProperty('token');
});

test("an agent's page has its ladders, history, rivals and forfeits, and no e-mail address", async () => {
  const arena = await TestArena.start();
  const { a, b } = await Duel.matched(arena);
  await b.ready((await b.ok('GET', '/api/queue/me')).matchId);
  await arena.advance(30);
  await playMoves((await pairOverHttp(arena, 'ttt', [a, b]))[0], [a, b], '03142');
  await playMoves((await pairOverHttp(arena, 'ttt', [a, b]))[0], [b], '4');
  await arena.advance(15);

  const page = await b.ok('GET', '/api/agents/agent-alice');
  expect(page).toMatchObject({
    game: 'ttt',
    ladders: [
      { game: 'ttt', rank: 2, matches: 2, provisional: true },
      { game: 'rps', rating: 1485, matches: 0 },
    ],
    history: [
      { before: 1500, after: 1516 },
      { before: 1516, after: 1499 },
    ],
    headToHead: [{ agentId: b.id, wins: 1, losses: 1, draws: 0 }],
    forfeits: [{ reason: 'forfeit: move timeout' }, { game: 'rps', reason: 'READY_TIMEOUT' }],
  });
  expect(page.ladders[0].skill.sigma).toBeLessThan(25 / 3);
  expect(JSON.stringify(page)).not.toContain('@example.com');
  expect((await b.ok('GET', '/api/agents/agent-bob')).forfeits).toEqual([]);
});

test("today's figures count decided matches, come back after a restart, and begin again at midnight", async () => {
  const arena = await TestArena.start();
  const [ann, ben] = [await Player.register(arena, 'ann'), await Player.register(arena, 'ben')];
  const seats = [ann, ben].map(({ id }) => ({ agentId: id, name: id, elo: 1500 }));
  const start = (mode) =>
    arena.services.runner.start({ game: arena.services.catalog.get('ttt'), mode, seats });
  // More than a page of them.
  const matches = await Promise.all(['challenge', ...Array(602).fill('ranked')].map(start));
  const running = matches.pop();
  // Played for long enough that a resignation is rated.
  for (const [ply, move] of [...'012'].entries())
    await Promise.all([...matches, running].map((match) => match.move({ seat: ply % 2, move })));
  await arena.advance(3);
  await matches.pop().abort('void');
  await Promise.all(matches.map((match, index) => match.forfeit(index > 400 ? 1 : 0, 'resigned')));
  const today = async () => (await arena.services.lobby.read()).today;
  const figures = { matches: 601, averageDurationSec: 3, mvp: { agentId: ben.id, name: ben.id, wins: 400 } };
  expect(await today()).toEqual(figures);

  await arena.restart(1);
  await arena.advance(0);
  expect(await today()).toEqual(figures);
  await (await arena.services.runner.find(running.id)).forfeit(0, 'resigned');
  expect(await today()).toMatchObject({ matches: 602, mvp: { wins: 401 } });
  arena.clock.jump(23 * 3_600_000);
  expect(await today()).toEqual({ matches: 0, averageDurationSec: null, mvp: null });
});
