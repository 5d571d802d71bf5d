import { catalog } from '@agent-arena/games';
import { verifyReplay } from '@agent-arena/sdk/replay';
import { operate } from '@agent-arena/sdk';
import { Duel, HttpClient, pairOverHttp, Player, TestArena } from '@agent-arena/testing';
import { expect, test, vi } from 'vitest';

async function start() {
  const arena = await TestArena.start();
  return {
    arena,
    operator: operate({ url: arena.url, adminToken: arena.adminToken }),
    anybody: new HttpClient(arena.url),
  };
}

test('a match of any game can be aborted: its player and viewers are told, and its replay verifies', async () => {
  const { arena, operator, anybody } = await start();
  const alice = await Player.register(arena, 'alice');
  const reason = 'aborted by the operator: maintenance';
  for (const game of Object.keys(catalog)) {
    const { matchId } = await alice.ok('POST', `/api/games/${game}/join`, { opponent: 'house' });
    const viewer = await anybody.events(`/api/matches/${matchId}/events`);
    expect((await operator.runningMatches()).matches).toMatchObject([{ id: matchId }]);
    await operator.abort(matchId, 'maintenance');
    expect((await viewer.next('MATCH_FINISHED')).data, game).toMatchObject({
      winner: null,
      verdicts: null,
      reason,
    });
    expect((await alice.ok('GET', `/api/matches/${matchId}/turn`)).result).toMatchObject({
      verdict: null,
      reason,
    });
    verifyReplay(await anybody.ok('GET', `/api/matches/${matchId}/replay`));
    await expect(operator.abort(matchId)).rejects.toMatchObject({ code: 'MATCH_OVER' });
  }
  expect((await operator.flags()).flags).toEqual([]);
});

test('ranked rps: ratings and records stay, and both go back to the queue', async () => {
  const { arena, operator, anybody } = await start();
  const duel = await Duel.started(arena);
  await duel.a.ok('PUT', '/api/agents/me/settings', { autoRequeue: true, restBetweenSec: 5 });
  const before = await anybody.ok('GET', '/api/rankings?game=rps');
  await duel.play('ROCK', 'SCISSORS');
  expect((await operator.abort(duel.id)).result).toMatchObject({ verdicts: null, ratings: null });
  expect(await anybody.ok('GET', '/api/rankings?game=rps')).toEqual(before);
  verifyReplay(await anybody.ok('GET', `/api/matches/${duel.id}/replay`));

  await arena.advance(5);
  await duel.b.ok('POST', '/api/queue');
  expect(await duel.a.ok('GET', '/api/agents/me')).toMatchObject({
    status: 'MATCHED',
    consecutiveTimeouts: 0,
  });
});

test('a league goes on, and the fixture counts for nobody', async () => {
  const { arena, operator, anybody } = await start();
  const players = [await Player.register(arena, 'alice'), await Player.register(arena, 'bob')];
  await operator.createLeague({ leagueId: 'cup', game: 'ttt', agents: players.map(({ id }) => id) });
  await operator.startLeague('cup');
  await operator.abort((await pairOverHttp(arena, 'ttt', players))[0]);
  const league = () => anybody.ok('GET', '/api/leagues/cup');
  await vi.waitFor(async () => expect((await league()).status).toBe('FINISHED'), 20_000);
  expect((await league()).standings).toMatchObject([
    { played: 0, losses: 0 },
    { played: 0, losses: 0 },
  ]);
});
