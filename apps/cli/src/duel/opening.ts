import {
  inspected,
  open,
  pick,
  reapply,
  seededRandom,
  type Game,
  type Position,
  type Random,
} from '@agent-arena/rules';

/** Enough random moves for thousands of different openings, unless the game asks for another number. */
export function defaultPlies(game: Game): number {
  const choices = firstMoves(game)?.length;
  if (choices === undefined) return 0;
  return game.openingPlies ?? (choices > 50 ? 2 : 4);
}

/** Null where moves cannot be listed, and so cannot be drawn. */
export function firstMoves(game: Game): readonly unknown[] | null {
  return game.legal(start(game, '0'.repeat(64), 1).state, 0);
}

export function start(game: Game, seed: string, seconds: number): Position {
  const clocks = { readyCheckSec: seconds, commitSec: seconds, revealSec: seconds, moveTimeoutSec: seconds };
  const options = game.options({ ...clocks, roundIntervalSec: 0 }, seededRandom(`${seed}:options`));
  return inspected(game, () => open(game, { seed, seats: 2, options, at: 0 }));
}

export interface RandomOpening {
  position: Position;
  moves: unknown[];
}

/** Plays random moves, stopping short of one that would end the game. */
export function randomOpening(game: Game, position: Position, plies: number, random: Random): RandomOpening {
  const moves: unknown[] = [];
  while (moves.length < plies) {
    const seat = seatToAct(position);
    const turn = position.turns[seat];
    const legal = turn ? game.legal(position.state, seat) : null;
    if (!turn || !legal?.length) break;
    const move = pick(legal, random);
    const next = reapply(game, position, { type: 'move', at: position.at, seat, turn, move });
    if (next.outcome) break;
    moves.push(move);
    position = next;
  }
  return { position, moves };
}

/** -1 during a pause, such as the one between rounds. */
export function seatToAct({ turns }: Position): number {
  return turns.findIndex((turn) => turn !== null);
}
