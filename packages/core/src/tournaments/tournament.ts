import {
  tournamentRows,
  type Db,
  type EntrantRow,
  type FixtureRow,
  type Seat,
  type TournamentRow,
} from '@agent-arena/db';
import type { TableRow } from '../answers/leagues.ts';
import { standings } from './standings.ts';

export const fixtureId = ({ round, number }: Pick<FixtureRow, 'round' | 'number'>): string =>
  `R${round}M${number}`;

/** A tournament's rows, held together. A change reaches memory only after it is stored. */
export class Tournament {
  #standings: TableRow[] | undefined;

  constructor(
    private readonly db: Db,
    readonly row: TournamentRow,
    readonly entrants: EntrantRow[],
    readonly fixtures: FixtureRow[],
  ) {}

  get rounds(): number {
    return this.fixtures.at(-1)?.round ?? 0;
  }

  get standings(): TableRow[] {
    return (this.#standings ??= standings(this.entrants, this.fixtures));
  }

  round(round: number): FixtureRow[] {
    return this.fixtures.filter((fixture) => fixture.round === round);
  }

  seats({ a, b }: FixtureRow): Seat[] {
    return [a, b].map((id) => {
      const { agentId = null, name = id } = this.entrants.find((entrant) => entrant.id === id) ?? {};
      return { agentId, name, elo: null };
    });
  }

  async update(changes: Partial<TournamentRow>): Promise<void> {
    await tournamentRows.update(this.db, this.row.id, changes);
    Object.assign(this.row, changes);
  }

  async amend(fixture: FixtureRow, changes: Partial<FixtureRow>): Promise<void> {
    await tournamentRows.amendFixture(this.db, fixture, changes);
    Object.assign(fixture, changes);
    if (changes.result) this.#standings = undefined;
  }
}

/** Pairs every two entrants once, by the circle method. With an odd count, a different entrant sits out each round. */
export function roundRobin<T>(entrants: readonly T[]): [T, T][][] {
  const places = entrants.length + (entrants.length % 2);
  const rotating = places - 1;
  return Array.from({ length: rotating }, (_, round) =>
    Array.from({ length: places / 2 }, (_, table): [T, T][] => {
      // The last place does not rotate, and is empty when the count is odd. Swapping sides keeps the seats
      // balanced.
      const near = entrants[(round + table) % rotating];
      const far = entrants[table === 0 ? rotating : (round + rotating - table) % rotating];
      if (near === undefined || far === undefined) return [];
      return [(table === 0 ? round : table) % 2 === 0 ? [near, far] : [far, near]];
    }).flat(),
  );
}
