import type { Mark } from '@agent-arena/rules';

export const PASS = 'pass';
export const KOMI = 7.5;

/** GTP leaves out I. */
export const COLUMNS = 'ABCDEFGHJKLMNOPQRST';

export interface Point {
  /** Counted row by row from the top left. */
  index: number;
  name: string;
  row: number;
  column: number;
  /** Counted from the nearest edge, which is line 1. */
  line: number;
  neighbours: Point[];
  diagonals: Point[];
}

export interface Grid {
  size: number;
  points: readonly Point[];
  named: ReadonlyMap<string, Point>;
}

/** A mark for each point, in the order of their indices. */
export type Cells = string;

const grids = new Map<number, Grid>();

function build(size: number): Grid {
  const points = Array.from({ length: size * size }, (_, index): Point => {
    const [row, column] = [Math.floor(index / size), index % size];
    const line = Math.min(row + 1, column + 1, size - row, size - column);
    const name = `${COLUMNS.charAt(column)}${size - row}`;
    return { index, name, row, column, line, neighbours: [], diagonals: [] };
  });
  for (const point of points) {
    for (const down of [-1, 0, 1]) {
      for (const right of [-1, 0, 1]) {
        const near = points[point.index + down * size + right];
        if (!near || near === point || near.column !== point.column + right) continue;
        (down && right ? point.diagonals : point.neighbours).push(near);
      }
    }
  }
  return { size, points, named: new Map(points.map((point) => [point.name, point])) };
}

export function gridOf(size: number): Grid {
  if (!Number.isInteger(size) || size < 2 || size > COLUMNS.length)
    throw new RangeError(`A Go board has 2 to ${COLUMNS.length} lines, not ${size}`);
  const grid = grids.get(size) ?? build(size);
  grids.set(size, grid);
  return grid;
}

export function pointNamed(grid: Grid, name: string): Point {
  const point = grid.named.get(name);
  if (!point) throw new RangeError(`${JSON.stringify(name)} is not on a ${grid.size}×${grid.size} board`);
  return point;
}

export const distance = (a: Point, b: Point): number =>
  Math.abs(a.row - b.row) + Math.abs(a.column - b.column);

export const rowsOf = ({ size }: Grid, cells: Cells): Mark[][] =>
  Array.from({ length: size }, (_, row) => cells.slice(row * size, (row + 1) * size).split('') as Mark[]);
