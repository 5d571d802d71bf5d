import { caption, diagram, type BoardView, type Mark, type Pair, type Prose } from '@agent-arena/rules';
import { COLUMNS } from './grid.ts';

export const prose: Prose<GoSight & BoardView> = {
  draw: ({ board, captures, komi, moves }) =>
    [
      diagram(
        board,
        [...COLUMNS.slice(0, board.length)],
        board.map((_, row) => board.length - row),
      ),
      caption(['Black (X)', 'White (O)'], moves),
      `Black has captured ${captures[0]}, White ${captures[1]}. Komi is ${komi}.`,
    ].join('\n'),

  // The few points that are barred read better than the hundreds that are not.
  ask({ board, legal, moves }) {
    const barred = board
      .flatMap((marks, row) =>
        marks.flatMap((mark, column) => (mark === '.' ? `${COLUMNS[column]}${board.length - row}` : [])),
      )
      .filter((point) => !legal.includes(point));
    const except = barred.length > 0 ? ` except ${barred.join(', ')}` : '';
    const warning = moves.at(-1) === 'pass' ? ' A pass now ends the game.' : '';
    return `Legal moves: pass, or any empty point (column letter, then row number)${except}.${warning}`;
  },
};

export interface GoSight {
  /** Row 0 is the top. */
  board: readonly (readonly Mark[])[];
  /** Stones that each side has taken. */
  captures: Pair<number>;
  komi: number;
}
