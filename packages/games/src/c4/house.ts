import { pick, type House, type Side } from '@agent-arena/rules';
import { COLUMNS, landingRow, type Column, type Rack } from './rack.ts';
import { Search } from './search.ts';

const EASY = { depth: 2, slack: 12 };
/** `slack` is how far below the best a move may be and still be drawn, which varies the games. */
const LEVELS: Record<string, typeof EASY> = {
  easy: EASY,
  medium: { depth: 5, slack: 2 },
  hard: { depth: 42, slack: 0 },
};
/** No deeper pass begins after this many positions. The limit is work and not time, so that a seed always gives the same game. */
const NODE_BUDGET = 200_000;

export const house: House<{ board: Rack; toMove: Side }, Column> = {
  levels: Object.keys(LEVELS),
  defaultLevel: 'medium',
  searches: true,
  choose({ board, toMove }, level, random) {
    const { depth: deepest, slack } = LEVELS[level] ?? EASY;
    const search = new Search(board);
    const rated = COLUMNS.filter((column) => landingRow(board, Number(column)) >= 0).map((column) => ({
      column,
      value: 0,
    }));
    let best = 0;
    for (let depth = 1; depth <= deepest && search.nodes < NODE_BUDGET; depth++) {
      best = -Infinity;
      for (const move of rated.sort((a, b) => b.value - a.value)) {
        move.value = search.worth(Number(move.column), toMove, depth, best - slack - 1);
        best = Math.max(best, move.value);
      }
    }
    return pick(
      rated.filter(({ value }) => value >= best - slack),
      random,
    ).column;
  },
};
