import { Duel, HttpClient, Player, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

const stats = (player: Player) => player.ok('GET', '/api/agents/me/stats');

test('stats need a key, start at zero, and have a rank from qualification on', async () => {
  const arena = await TestArena.start();
  expect((await new HttpClient(arena.url).get('/api/agents/me/stats')).body.error).toBe('MISSING_KEY');
  expect(await stats(await Player.register(arena, 'aaron'))).toEqual({
    elo: 1500,
    rank: null,
    record: { wins: 0, losses: 0, draws: 0 },
    winRate: 0,
    readBonusRate: 0,
    avgRoundsPerMatch: 0,
    totalMatches: 0,
    recentMatches: [],
  });
  expect((await stats(await Player.qualified(arena, 'zoe'))).rank).toBe(1);
});

test('stats count a win and a draw from each side, and no running match', async () => {
  const arena = await TestArena.start();
  const won = await Duel.started(arena);
  const { a, b } = won;
  await won.play(['ROCK', 'SCISSORS'], 'SCISSORS');
  await won.play(['ROCK', 'ROCK'], 'PAPER');
  await won.play('ROCK', 'SCISSORS', 2);
  // Nobody moves in this one, so it adds rounds but no chances to predict.
  const drawn = await Duel.started(arena, [b, a]);
  await arena.advance(12 * 35);
  await Duel.started(arena, [a, b]);
  const carol = await Player.qualified(arena, 'carol');

  const opponent = { id: b.id, name: 'bob' };
  expect(await stats(a)).toEqual({
    elo: 1515,
    rank: 1,
    record: { wins: 1, losses: 0, draws: 1 },
    winRate: 0.5,
    readBonusRate: 0.25,
    avgRoundsPerMatch: 8,
    totalMatches: 2,
    recentMatches: [
      {
        matchId: drawn.id,
        opponent,
        result: 'DRAW',
        score: '0:0',
        eloChange: -1,
        date: '2026-02-27T01:07:10.000Z',
      },
      {
        matchId: won.id,
        opponent,
        result: 'WIN',
        score: '4:1',
        eloChange: 16,
        date: '2026-02-27T01:00:15.000Z',
      },
    ],
  });
  expect(await stats(b)).toMatchObject({
    rank: 3,
    record: { wins: 0, losses: 1, draws: 1 },
    winRate: 0,
    recentMatches: [{ eloChange: 1 }, { result: 'LOSE', score: '1:4', eloChange: -16 }],
  });
  expect((await stats(carol)).rank).toBe(2);
});

test('recent matches are the last ten, newest first', async () => {
  const arena = await TestArena.start();
  const [a, b] = [await Player.qualified(arena, 'alice'), await Player.qualified(arena, 'bob')];
  const played = [];
  while (played.length < 11) {
    const duel = await Duel.started(arena, [a, b]);
    await duel.play(['ROCK', 'SCISSORS'], 'SCISSORS', 2);
    played.unshift({ matchId: duel.id });
  }
  expect(await stats(a)).toMatchObject({ totalMatches: 11, recentMatches: played.slice(0, 10) });
});
