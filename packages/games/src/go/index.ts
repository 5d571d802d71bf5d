import { boardGame, type BoardGame } from '@agent-arena/rules';
import { gridOf, KOMI, rowsOf } from './grid.ts';
import { scoresOf } from './groups.ts';
import { house } from './house/index.ts';
import { emptyPosition, legalMoves, play, type Position } from './position.ts';
import { prose, type GoSight } from './prose.ts';
import { sgfOf } from './sgf.ts';

export function goGame(id: string, size: number): BoardGame<Position, GoSight> {
  const grid = gridOf(size);
  const maxPlies = 4 * grid.points.length;
  const topRight = grid.points[size - 1]?.name;

  return boardGame<Position, GoSight>({
    id,
    title: `Go ${size}×${size}`,
    rules:
      'Player 0 is Black, X, and moves first; player 1 is White, O. ' +
      `Take turns placing a stone on an empty point of a ${size}×${size} board, or passing. ` +
      'Stones of one colour joined along the lines are a group, and the empty points next to it are its liberties. ' +
      'A move captures every opposing group that it leaves without liberties. ' +
      'It may not leave its own group without liberties after those captures (no suicide), ' +
      'nor bring back any earlier board, whoever was to move (positional superko). Passing is always legal. ' +
      `The game ends after two passes in a row, or after ${maxPlies} plies, passes included. ` +
      'The board is then scored as it stands, so capture dead stones before you pass. ' +
      'Each side scores its stones and the empty regions that touch only its stones; captures score nothing. ' +
      `White adds a komi of ${KOMI}, and the higher score wins. ` +
      'A move is "pass" or a point such as "D4": a capital letter for the column, skipping I, then the row ' +
      `counted from the bottom. "A1" is the bottom left and "${topRight}" the top right. ` +
      'The observation has board (rows of X, O and ".", the top row first), ' +
      'captures (the stones that each player has taken) and komi.',
    house,
    prose,
    engine: 'gtp',
    notation: { format: 'sgf', write: (record) => sgfOf(size, record) },
    maxMoveLength: 16,
    start: () => emptyPosition(grid),
    play: (position, move, side) => play(grid, position, move, side),

    judge(position, toMove) {
      if (position.passes < 2 && position.plies < maxPlies) return legalMoves(grid, position, toMove);
      const [black, white] = scoresOf(grid, position.cells);
      return { winner: black > white ? 0 : 1, scores: [black, white] };
    },

    observe: ({ cells, captures }) => ({ board: rowsOf(grid, cells), captures, komi: KOMI }),
  });
}

export const go = goGame('go', 9);
export const go19 = goGame('go19', 19);
