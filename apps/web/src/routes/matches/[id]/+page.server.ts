import type { MatchSnapshot, Spectator } from '@agent-arena/sdk';
import { loadFrames, moveIn } from '$lib/replay/frames.ts';
import { unknownMatch } from '$lib/server/refusals.ts';
import type { PageServerLoad } from './$types';

export const load: PageServerLoad = async ({ locals: { arena }, params, url }) => {
  const snapshot = await arena.match(params.id).catch(unknownMatch);
  return { snapshot, linked: await positionAt(arena, snapshot, moveIn(url)), origin: arena.url };
};

/** The position after an earlier move. Undefined for the last move and beyond, which the snapshot shows. */
async function positionAt(arena: Spectator, snapshot: MatchSnapshot, move?: number) {
  if (move === undefined) return undefined;
  // A match that cannot be rewound, such as a running one with hidden moves, is shown as it stands.
  const frames = await loadFrames(arena, snapshot).catch(() => []);
  const frame = frames[move];
  return frame && move < frames.length - 1 ? { move, ...frame } : undefined;
}
