import { both, MARKS, type Pair } from '@agent-arena/rules';
import { KOMI, type Cells, type Grid } from './grid.ts';

/** The board with every empty region that touches just one colour filled with that colour. */
export function areasOf(grid: Grid, cells: Cells): string[] {
  const areas = cells.split('');
  const visited = new Set<number>();
  for (const seed of grid.points) {
    if (cells[seed.index] !== '.' || visited.has(seed.index)) continue;
    const region = new Set([seed]);
    const borders = new Set<string>();
    for (const point of region) {
      visited.add(point.index);
      for (const near of point.neighbours) {
        if (cells[near.index] === '.') region.add(near);
        else borders.add(cells.charAt(near.index));
      }
    }
    const [owner, rival] = borders;
    if (owner && !rival) for (const point of region) areas[point.index] = owner;
  }
  return areas;
}

export function scoresOf(grid: Grid, cells: Cells): Pair<number> {
  const areas = areasOf(grid, cells);
  return both((side) => areas.filter((mark) => mark === MARKS[side]).length + side * KOMI);
}
