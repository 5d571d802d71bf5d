import type { MatchScene, Spectator } from '@agent-arena/sdk';
import { unknownMatch } from '$lib/server/refusals.ts';
import { filmOf } from '$lib/replay/film.ts';
import { moveIn } from '$lib/replay/moves.ts';
import type { PageServerLoad } from './$types';

export const load: PageServerLoad = async ({ locals: { arena }, params, url }) => {
  const scene = await arena.match(params.id).catch(unknownMatch);
  return { scene, still: await stillOf(arena, scene, moveIn(url)), origin: arena.url };
};

/** Undefined from the last move on, which the scene shows. */
async function stillOf(arena: Spectator, scene: MatchScene, move?: number) {
  if (move === undefined) return undefined;
  // A match that cannot be rewound, such as a running one with hidden moves, is shown as it stands.
  const film = await filmOf(arena, scene).catch(() => []);
  const frame = film[move];
  return frame && move < film.length - 1 ? { move, ...frame } : undefined;
}
