import type { GameRecord } from '@agent-arena/rules';
import { gridOf, KOMI, PASS, pointNamed } from './grid.ts';

export interface GoRecord {
  size: number;
  /** GTP points and passes, Black's first. */
  moves: readonly string[];
  /** More root properties, such as PB, PW, DT and RE. Those left undefined are left out. */
  properties?: Readonly<Record<string, string | number | undefined>>;
}

const letter = (offset: number): string => String.fromCharCode(97 + offset);

function property(name: string, value: string | number): string {
  if (!/^[A-Z]+$/.test(name)) throw new RangeError(`${JSON.stringify(name)} is not an SGF property`);
  return `${name}[${String(value).replace(/[\\\]]/g, '\\$&')}]`;
}

/** An FF[4] record. */
export function toSgf({ size, moves, properties }: GoRecord): string {
  const grid = gridOf(size);
  const fixed = { FF: 4, GM: 1, CA: 'UTF-8', SZ: size, KM: KOMI };
  // The fixed properties are spread twice, so that they come first and cannot be overridden.
  const root = Object.entries<string | number | undefined>({
    ...fixed,
    RU: 'Chinese',
    ...properties,
    ...fixed,
  }).flatMap(([name, value]) => (value === undefined ? [] : property(name, value)));
  const nodes = moves.map((move, ply) => {
    const point = move === PASS ? null : pointNamed(grid, move);
    return `;${ply % 2 === 0 ? 'B' : 'W'}[${point ? letter(point.column) + letter(point.row) : ''}]`;
  });
  return `(;${root.join('')}\n${nodes.join('')})\n`;
}

export function sgfOf(size: number, replay: GameRecord): string {
  const {
    seats: [black, white],
    result: { verdicts, reason, scores },
  } = replay;
  const [blackScore = 0, whiteScore = 0] = scores ?? [];
  const early = reason === 'resigned' ? 'R' : reason?.includes('timeout') ? 'T' : 'F';
  const result = verdicts
    ? `${verdicts[0] === 'WIN' ? 'B' : 'W'}+${reason ? early : Math.abs(blackScore - whiteScore)}`
    : 'Void';
  const properties = {
    GN: replay.matchId,
    DT: replay.startedAt.slice(0, 10),
    PB: black?.name,
    PW: white?.name,
    RE: result,
  };
  const moves = replay.entries.flatMap((entry) => (entry.type === 'move' ? String(entry.move) : []));
  return toSgf({ size, moves, properties });
}
