import { Player, serveArena } from '@agent-arena/testing';
import { expect } from 'vitest';

/** The same crash on either database: `storage` says which. */
export async function finishesAfterKillBetweenReveals(storage) {
  const env = { ...storage, ARENA_ROUND_INTERVAL_SEC: '0' };
  const first = await serveArena(env);
  const [a, b] = [await Player.qualified(first, 'alice'), await Player.qualified(first, 'bob')];
  for (const player of [a, b]) await player.ok('POST', '/api/queue');
  const { matchId } = await a.ok('GET', '/api/queue/me');
  for (const player of [a, b]) await player.ready(matchId);
  await a.commit(matchId, 1, 'ROCK', 'SCISSORS');
  await b.commit(matchId, 1, 'SCISSORS');
  expect((await a.reveal(matchId, 1, 'ROCK')).status).toBe(200);

  await first.program.kill('SIGKILL');
  await serveArena({ ...env, ARENA_PORT: new URL(first.url).port });

  expect((await a.reveal(matchId, 1, 'ROCK')).body.error).toBe('ALREADY_REVEALED');
  const stream = await a.events(`/api/matches/${matchId}/events`);
  await stream.next('DEADLINE_EXTENDED');
  expect((await b.reveal(matchId, 1, 'SCISSORS')).status).toBe(200);
  expect((await stream.next('ROUND_RESULT')).data).toMatchObject({
    yourMove: 'ROCK',
    score: { you: 2, opponent: 0 },
  });

  await stream.next('ROUND_START');
  await a.commit(matchId, 2, 'PAPER', 'ROCK');
  await b.commit(matchId, 2, 'ROCK');
  await a.reveal(matchId, 2, 'PAPER');
  await b.reveal(matchId, 2, 'ROCK');
  expect((await stream.next('MATCH_FINISHED')).data).toMatchObject({ winner: a.id, eloChange: 16 });
  expect((await b.ok('GET', '/api/agents/me')).elo).toBe(1484);
}
