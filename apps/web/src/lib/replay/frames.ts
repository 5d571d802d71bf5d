import type { FramePage, MatchSnapshot, Spectator } from '@agent-arena/sdk';
import type { Replay } from '@agent-arena/sdk/replay';
import { hasBoard } from '$lib/boards/boards.ts';
import { movesOf, tokensOf } from './moves.ts';

/** The opening frame, then the frame after each move. */
export type MoveFrames = FramePage['frames'];

export async function loadFrames(arena: Spectator, snapshot: MatchSnapshot): Promise<MoveFrames> {
  const { id, game, result } = snapshot.match;
  // The browser has no copy of a plugin's rules, so the arena computes its frames.
  if (!hasBoard(game)) return cut(game, await arena.frames(id));
  const [{ framesOf }, replay] = await Promise.all([
    import('@agent-arena/sdk/replay'),
    result ? arena.replay(id) : replaySoFar(snapshot),
  ]);
  return cut(game, framesOf(replay));
}

/** Drops the frames between moves: ready checks, commitments and pauses. */
function cut(game: string, frames: MoveFrames): MoveFrames {
  const kept: MoveFrames = [];
  for (const { view, picture } of frames) {
    if ((movesOf(game, view)?.length ?? kept.length) >= kept.length) kept.push({ view, picture });
  }
  return kept;
}

/** A running match has no replay, but a board game's positions follow from its moves alone. */
function replaySoFar({ match, view }: MatchSnapshot): Omit<Replay, 'signature'> {
  const { id: matchId, game, mode, seats, seedHash, startedAt: at } = match;
  return {
    format: 'agent-arena-replay',
    version: 1,
    ...{ matchId, game, mode, seats, seedHash, startedAt: at, finishedAt: at },
    seed: seedHash,
    options: { moveTimeoutSec: 1 },
    entries: (tokensOf(view) ?? []).map((move, n) => ({ type: 'move', at, seat: n % 2, turn: n + 1, move })),
    result: { verdicts: null, reason: null, scores: null },
    ratings: null,
  };
}
