import type { FramePage, MatchSnapshot, Spectator } from '@agent-arena/sdk';
import type { Replay } from '@agent-arena/sdk/replay';
import { aboutOf } from '$lib/boards/about.ts';
import { hasBoard } from '$lib/boards/boards.ts';

const fieldOf = (view: unknown, name: string): unknown => (view as Record<string, unknown> | null)?.[name];

/** A board game's moves so far. Undefined for other games. */
export function boardMovesOf(view: unknown): string[] | undefined {
  const moves = fieldOf(view, 'moves');
  return Array.isArray(moves) && Array.isArray(fieldOf(view, 'legal')) ? moves.map(String) : undefined;
}

/** A label for each move that led to this view. Undefined if the view does not list its moves. */
export function movesOf(game: string, view: unknown): string[] | undefined {
  return view === null ? [] : (aboutOf(game).moves ?? boardMovesOf)(view);
}

/** The move number in a URL's `?move=`. */
export function moveIn({ searchParams }: URL): number | undefined {
  const text = searchParams.get('move') ?? '';
  return /^\d{1,6}$/.test(text) ? Number(text) : undefined;
}

/** The opening frame, then the frame after each move. */
export type MoveFrames = FramePage['frames'];

export async function loadFrames(arena: Spectator, snapshot: MatchSnapshot): Promise<MoveFrames> {
  const { id, game, result } = snapshot.match;
  // The browser has no copy of a plugin's rules, so the arena computes its frames.
  if (!hasBoard(game)) return framesAtMoves(game, await arena.frames(id));
  const [{ framesOf }, replay] = await Promise.all([
    import('@agent-arena/sdk/replay'),
    result ? arena.replay(id) : replaySoFar(snapshot),
  ]);
  return framesAtMoves(game, framesOf(replay));
}

/** Drops the frames between moves: ready checks, commitments and pauses. */
function framesAtMoves(game: string, frames: MoveFrames): MoveFrames {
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
    entries: (boardMovesOf(view) ?? []).map((move, n) => ({
      type: 'move',
      at,
      seat: n % 2,
      turn: n + 1,
      move,
    })),
    result: { verdicts: null, reason: null, scores: null },
    ratings: null,
  };
}
