import { boardGame, caption, MARKS, other } from '@agent-arena/rules';
import { CELLS, freeCells, winningLine, type Cell, type Grid } from './grid.ts';
import { house } from './house.ts';

export interface TttSight {
  board: Grid;
  /** The three cells that won. */
  line?: readonly number[];
}

export const ttt = boardGame<Grid, TttSight, Cell>({
  id: 'ttt',
  title: 'Tic-tac-toe',
  rules:
    'Player 0 is X and moves first; player 1 is O. Take turns marking an empty cell of a 3×3 grid. ' +
    'Three in a row, a column or a diagonal wins, and a full grid draws. ' +
    'A move is a cell, "0" to "8", counted row by row from the top left.',
  house,
  maxMoveLength: 16,
  // More random moves would often decide the game.
  openingPlies: 2,
  prose: {
    draw({ board, moves }) {
      const cells = board.map((mark, cell) => (mark === '.' ? cell : mark));
      const rows = [0, 3, 6].map((first) => cells.slice(first, first + 3).join(' | '));
      return [...rows, `A free cell shows its number. ${caption(MARKS, moves)}`].join('\n');
    },
  },
  start: () => CELLS.map(() => '.'),
  play: (grid, cell, side) => grid.with(Number(cell), MARKS[side]),

  judge(grid, toMove) {
    if (winningLine(grid)) return { winner: other(toMove) };
    const free = freeCells(grid);
    return free.length > 0 ? free : { winner: null };
  },

  observe(board) {
    const line = winningLine(board);
    return line ? { board, line } : { board };
  },
});
