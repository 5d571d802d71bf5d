import { Player } from './rps-player.ts';
import type { TestArena } from './test-arena.ts';

/** Resolves once so many wait in the game's pool, so that a test can fix the order of arrival. */
export async function untilWaiting({ services }: TestArena, gameId: string, count: number): Promise<void> {
  const { matchmaker, catalog, runtime } = services;
  const game = catalog.get(gameId);
  while (game && (await matchmaker.waiting(game)).length !== count) await new Promise(setImmediate);
  await runtime.background.idle();
}

/** Two agents in a ranked match over plain HTTP. The first arrives first, so in their first match it has seat 0. */
export async function pairOverHttp(
  arena: TestArena,
  game: string,
  players?: Player[],
): Promise<[string, Player, Player]> {
  const [a = await Player.register(arena, 'alice'), b = await Player.register(arena, 'bob')] = players ?? [];
  const first = a.ok('POST', `/api/games/${game}/join`);
  await untilWaiting(arena, game, 1);
  await b.ok('POST', `/api/games/${game}/join`);
  return [(await first).matchId, a, b];
}

/** Plays the moves in order, the players taking turns. */
export async function playMoves(matchId: string, players: Player[], moves: Iterable<string>): Promise<void> {
  for (const [index, move] of [...moves].entries()) {
    const player = players[index % players.length];
    const turn = (await player?.ok('GET', `/api/matches/${matchId}/turn`))?.turn;
    await player?.ok('POST', `/api/matches/${matchId}/moves`, { turn, move });
  }
}
