import { MARKS, other, type BoardView, type House, type Mark } from '@agent-arena/rules';
import { gridOf, PASS } from '../grid.ts';
import { scoresOf } from '../groups.ts';
import { candidatesOf } from './candidates.ts';
import { estimateOwnership } from './playouts.ts';
import { colourOf } from './sandbox.ts';
import { search } from './search.ts';

interface Level {
  /** Playouts that tell the living stones from the dead. */
  surveys: number;
  /** The most that chance adds to a move's worth. */
  noise: number;
  /** Playouts of tree search, on boards small enough for it to help. */
  searches: number;
}

const EASY: Level = { surveys: 10, noise: 14, searches: 0 };
const LEVELS: Record<string, Level> = {
  easy: EASY,
  medium: { surveys: 80, noise: 2, searches: 0 },
  hard: { surveys: 400, noise: 0.5, searches: 6000 },
};
const LARGEST_SEARCHED = 9;

export const house: House<BoardView & { board: readonly (readonly Mark[])[] }, string> = {
  levels: Object.keys(LEVELS),
  defaultLevel: 'medium',
  searches: true,
  choose({ board, toMove, legal, moves }, level, random) {
    const { surveys, noise, searches } = LEVELS[level] ?? EASY;
    const [grid, cells, mark] = [gridOf(board.length), board.flat().join(''), MARKS[toMove]];
    const last = moves.at(-1) ?? '';
    if (last === PASS) {
      const scores = scoresOf(grid, cells);
      if (scores[toMove] > scores[other(toMove)]) return PASS;
    }

    const ownership = estimateOwnership(grid, cells, colourOf(mark), surveys, random);
    const situation = { grid, cells, mark, last: grid.named.get(last), ownership };
    const candidates = candidatesOf(situation, legal)
      .map(({ point, worth }) => ({ point, worth: worth + noise * random() }))
      .sort((a, b) => b.worth - a.worth);
    const chosen =
      searches > 0 && grid.size <= LARGEST_SEARCHED
        ? search(situation, candidates, searches, random)
        : candidates[0];
    return chosen?.point.name ?? PASS;
  },
};
