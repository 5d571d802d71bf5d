import type { EntrantRow, FixtureRow } from '@agent-arena/db';
import type { TableRow } from '../answers/leagues.ts';

export const POINTS = { WIN: 3, DRAW: 1, LOSE: 0 };
const COLUMNS = { WIN: 'wins', DRAW: 'draws', LOSE: 'losses' } as const;

/** Ranks by points, then by points among the tied entrants, then by wins, then by id. */
export function standings(
  entrants: readonly Pick<EntrantRow, 'id' | 'name'>[],
  fixtures: readonly Pick<FixtureRow, 'a' | 'b' | 'result'>[],
): TableRow[] {
  const rows = new Map(
    entrants.map(({ id, name }) => [
      id,
      { id, name, played: 0, wins: 0, draws: 0, losses: 0, points: 0, amongTied: 0 },
    ]),
  );
  const eachSide = (
    visit: (
      own: Omit<TableRow, 'rank'> & { amongTied: number },
      rival: { points: number },
      verdict: keyof typeof POINTS,
    ) => void,
  ): void => {
    for (const { a, b, result } of fixtures) {
      const [first, second] = [rows.get(a), rows.get(b)];
      const [ofFirst, ofSecond] = result?.verdicts ?? [];
      if (!first || !second || !ofFirst || !ofSecond) continue;
      visit(first, second, ofFirst);
      visit(second, first, ofSecond);
    }
  };
  eachSide((own, _, verdict) => {
    own.played++;
    own[COLUMNS[verdict]]++;
    own.points += POINTS[verdict];
  });
  eachSide((own, rival, verdict) => {
    if (own.points === rival.points) own.amongTied += POINTS[verdict];
  });
  return [...rows.values()]
    .sort(
      (a, b) => b.points - a.points || b.amongTied - a.amongTied || b.wins - a.wins || (a.id < b.id ? -1 : 1),
    )
    .map(({ amongTied: _, ...row }, index) => ({ rank: index + 1, ...row }));
}

const CSV_COLUMNS = ['rank', 'id', 'name', 'played', 'wins', 'draws', 'losses', 'points'] as const;

/** The file starts with a byte-order mark, without which Excel misreads names that are not ASCII. */
export function standingsCsv(rows: TableRow[]): string {
  const lines = [CSV_COLUMNS, ...rows.map((row) => CSV_COLUMNS.map((column) => cell(row[column])))];
  return `\uFEFF${lines.map((cells) => `${cells.join(',')}\r\n`).join('')}`;
}

function cell(value: string | number): string {
  if (typeof value === 'number') return String(value);
  // A spreadsheet runs a cell that starts with =, +, - or @. In some locales a semicolon or a tab starts a new cell.
  const inert = value.replace(/(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;\s]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
