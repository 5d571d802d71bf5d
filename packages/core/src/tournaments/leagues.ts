import { tournamentRows, type Db, type TournamentRow } from '@agent-arena/db';
import type { Game } from '@agent-arena/rules';
import type { League, LeagueSummary } from '../answers/leagues.ts';
import type { Core } from '../core.ts';
import { ArenaError, notFound } from '../errors.ts';
import { iso, type Cancel } from '../runtime/clock.ts';
import { LiveValue } from '../runtime/live-value.ts';
import { NATIVE } from './native-runner.ts';
import { fixtureId, type Tournament } from './tournament.ts';

interface NewLeague extends Partial<Pick<TournamentRow, 'protocol' | 'options'>> {
  leagueId?: string;
  game: Game;
  /** The entrants' names or ids. */
  agents?: string[];
}

export type WatchLeague<T> = (id: string, listener: (league: T) => void) => Promise<Cancel>;

const LISTED = 100;

/** Creates leagues, and describes them for viewers. `Tournaments` plays them. */
export class Leagues {
  readonly watch: WatchLeague<League>;

  constructor(private readonly core: Core) {
    this.watch = this.watcher((id) => this.get(id));
  }

  /** Resolves with the league's id. */
  async create({ leagueId, game, agents = [], protocol = NATIVE, options = {} }: NewLeague): Promise<string> {
    const { db, clock, entropy } = this.core.runtime;
    const entrants = await Promise.all(agents.map((idOrName) => this.core.agents.get(idOrName)));
    const id = leagueId ?? `league_${entropy.hex(4)}`;
    const row = { id, game: game.id, protocol, options, createdAt: clock.now() };
    await db.transaction(async (tx) => {
      if (!(await tournamentRows.create(tx, { ...row, status: 'OPEN' })))
        throw new ArenaError('NAME_TAKEN', `There is a league ${id} already.`, { field: 'leagueId' });
      for (const { id: agentId, name } of entrants)
        await tournamentRows.enter(tx, { tournamentId: id, id: agentId, name, agentId });
    });
    return id;
  }

  /** @param alsoRemove Removes a protocol's own rows for the entrant, in the same transaction. */
  withdraw(
    id: string,
    idOrName: string,
    alsoRemove?: (tx: Db, entrantId: string) => Promise<void>,
  ): Promise<void> {
    return this.core.tournaments.whileOpen(id, async (tx) => {
      const entrant = byIdOrName(await tournamentRows.entrantsOf(tx, id), idOrName, `player of ${id}`);
      await tournamentRows.withdraw(tx, id, entrant.id);
      await alsoRemove?.(tx, entrant.id);
    });
  }

  /** The newest leagues first. `more` gives the fields that a protocol adds to each. */
  async list<More extends object>(more: (row: TournamentRow) => More): Promise<(LeagueSummary & More)[]> {
    const rows = await tournamentRows.list(this.core.runtime.db, {}, LISTED);
    return rows.map((row) => ({ ...summaryOf(row, row.entrants), ...more(row) }));
  }

  async get(id: string): Promise<League> {
    return this.describe(await this.core.tournaments.get(id));
  }

  describe({ row, entrants, rounds, standings, fixtures }: Tournament): League {
    return {
      ...summaryOf(row, entrants.length),
      waitsForGame: row.status !== 'FINISHED' && !this.core.catalog.has(row.game),
      rounds,
      roundOpensAt: iso(row.roundOpensAt),
      standings,
      fixtures: fixtures.map(({ round, number, a, b, referee, matchId, result }) => {
        const exists = result ?? (matchId && this.core.runner.inMemory(matchId));
        const id = fixtureId({ round, number });
        return { id, round, a, b, referee, matchId: exists ? matchId : null, result };
      }),
    };
  }

  /** Makes a function that sends `read`'s value now and after each change. A league's viewers share one read. */
  watcher<T>(read: (id: string) => Promise<T>): WatchLeague<T> {
    const { tournaments, runtime } = this.core;
    const watched = new Map<string, LiveValue<T>>();
    tournaments.changedAnywhere.listen((id) => watched.get(id)?.changed());
    runtime.cluster.refreshRegularly(() => watched.forEach((live) => live.changed()));
    return async (id, listener) => {
      await tournaments.get(id);
      const live = watched.get(id) ?? new LiveValue(runtime, () => read(id));
      watched.set(id, live);
      return live.watch(listener);
    };
  }
}

function summaryOf(
  { id, game, protocol, status, round, createdAt }: TournamentRow,
  players: number,
): LeagueSummary {
  return { leagueId: id, game, protocol, status, players, round, createdAt: iso(createdAt) };
}

/** Looks for the exact id, then the name, then the id in upper case. A name that several have is refused. */
export function byIdOrName<T extends { id: string; name: string }>(
  candidates: T[],
  idOrName: string,
  what: string,
): T {
  const withId = (wanted: string): T[] => candidates.filter(({ id }) => id === wanted);
  const named = candidates.filter(({ name }) => name === idOrName);
  const matching = [withId(idOrName), named, withId(idOrName.toUpperCase())].find((found) => found[0]) ?? [];
  if (!matching[0]) throw notFound(`${what} with the id or name`, idOrName);
  if (matching.length === 1) return matching[0];
  const ids = matching.map(({ id }) => id).join(', ');
  throw new ArenaError('BAD_REQUEST', `More than one ${what} has that name. Give one of their ids: ${ids}.`);
}
