import type { Match } from '@agent-arena/core';
import { catalog, type EvenOddView } from '@agent-arena/games';
import { open, reapply, type Entry, type Game, type Position } from '@agent-arena/rules';
import type { Table } from './officiate.ts';

const game: Game = catalog.even_odd;

function reading(position: () => Position): Pick<Table, 'toAct' | 'ending'> {
  return {
    toAct: () => position().turns.flatMap((turn, seat) => (turn === null ? [] : seat)),
    ending() {
      const { state, outcome } = position();
      return outcome && { view: game.view(state, null) as EvenOddView, outcome };
    },
  };
}

export function storedTable(match: Match): Table {
  return {
    ...reading(() => match.position),
    choose: (seat, move) => match.move({ seat, move }),
    fail: ([seat = 0, second], reason) =>
      second === undefined ? match.forfeit(seat, reason) : match.abort(reason),
  };
}

/** For a referee that runs alone, with no database. */
export function memoryTable(seed: string): Table {
  let position = open(game, { seed, seats: 2, options: { moveTimeoutSec: 1 }, at: 0 });
  const apply = (entry: Entry): Promise<Position> =>
    Promise.resolve((position = reapply(game, position, entry)));
  return {
    ...reading(() => position),
    choose: (seat, move) => apply({ type: 'move', at: 0, seat, turn: position.turns[seat] ?? 0, move }),
    fail: ([seat = 0, second], reason) =>
      apply(
        second === undefined ? { type: 'forfeit', at: 0, seat, reason } : { type: 'abort', at: 0, reason },
      ),
  };
}
