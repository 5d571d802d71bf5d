import type { EntrantRow, FixtureRow } from '@agent-arena/db';

export interface TableRow {
  rank: number;
  id: string;
  name: string;
  played: number;
  wins: number;
  draws: number;
  losses: number;
  points: number;
}

export const POINTS = { WIN: 3, DRAW: 1, LOSE: 0 };
const COLUMNS = { WIN: 'wins', DRAW: 'draws', LOSE: 'losses' } as const;

/** By points, then points among those tied, then wins, then id. */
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
