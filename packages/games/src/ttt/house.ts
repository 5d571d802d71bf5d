import { MARKS, other, pick, type House, type Side } from '@agent-arena/rules';
import { freeCells, winningLine, type Cell, type Grid } from './grid.ts';

/** Plies that each level looks ahead: enough to win, then to block, then to the end. */
const DEPTHS: Record<string, number> = { easy: 1, medium: 2, hard: 9 };

/** What playing `cell` is worth to `side`; a sooner win is worth more. Stops once `enough` is out of reach. */
function worth(grid: Grid, cell: Cell, side: Side, depth: number, enough = -Infinity): number {
  const next = grid.with(Number(cell), MARKS[side]);
  if (winningLine(next)) return depth;
  const replies = depth > 1 ? freeCells(next) : [];
  let bestReply = replies.length > 0 ? -Infinity : 0;
  for (const reply of replies) {
    bestReply = Math.max(bestReply, worth(next, reply, other(side), depth - 1, bestReply));
    if (-bestReply <= enough) break;
  }
  return -bestReply;
}

export const house: House<{ board: Grid; toMove: Side }, Cell> = {
  levels: Object.keys(DEPTHS),
  defaultLevel: 'hard',
  searches: true,
  choose({ board, toMove }, level, random) {
    const rated = freeCells(board).map((cell) => ({
      cell,
      value: worth(board, cell, toMove, DEPTHS[level] ?? 1),
    }));
    const best = Math.max(...rated.map(({ value }) => value));
    return pick(
      rated.filter(({ value }) => value === best),
      random,
    ).cell;
  },
};
