import { boardGame, caption, diagram, MARKS, other } from '@agent-arena/rules';
import { house } from './house.ts';
import { COLUMNS, fourThrough, landingRow, ROWS, type Column, type Rack, type Slot } from './rack.ts';

export interface C4Sight {
  board: Rack;
  /** The four slots that won. */
  line?: readonly Slot[];
}

export const c4 = boardGame<C4Sight, C4Sight, Column>({
  id: 'c4',
  title: 'Connect 4',
  rules:
    'Player 0 is X and moves first; player 1 is O. Take turns dropping a disc into one of 7 columns, ' +
    'where it falls to the lowest free of 6 rows. Four in a row, a column or a diagonal wins, and a full rack draws. ' +
    'A move is a column, "0" to "6", from the left.',
  house,
  maxMoveLength: 16,
  prose: { draw: ({ board, moves }) => `${diagram(board, COLUMNS)}\n${caption(MARKS, moves)}` },
  start: () => ({ board: Array.from({ length: ROWS }, () => COLUMNS.map(() => '.')) }),

  play({ board: before }, move, side) {
    const column = Number(move);
    const row = landingRow(before, column);
    const board = before.map((marks, index) => (index === row ? marks.with(column, MARKS[side]) : marks));
    const line = fourThrough(board, [row, column]);
    return line ? { board, line } : { board };
  },

  judge({ board, line }, toMove) {
    if (line) return { winner: other(toMove) };
    const open = COLUMNS.filter((_, column) => board[0]?.[column] === '.');
    return open.length > 0 ? open : { winner: null };
  },

  observe: ({ board, line }) => (line ? { board, line } : { board }),
});
