import type { Services } from '@agent-arena/api';
import { ArenaError, gameOf, LiveValue, NATIVE, type Cancel, type Core } from '@agent-arena/core';
import { tournamentRows } from '@agent-arena/db';
import { catalog } from '@agent-arena/games';
import { Findings } from './findings.ts';
import { LEAGUE_V2, Members } from './members.ts';
import * as leagueRows from './queries.ts';
import { Refusals } from './refusals.ts';
import {
  describeLeague,
  summariseLeague,
  withEndpoints,
  type League,
  type LeagueDetails,
  type LeagueRecords,
  type LeagueSummary,
} from './views.ts';

export interface NewLeague {
  leagueId?: string;
  /** With `agents`, a round robin among the arena's own. Without, a league.v2 league. */
  game?: string;
  agents?: string[];
  lenient?: boolean;
  openReferees?: boolean;
  /** The manager then sends as `league_manager:<managerId>`, for players that insist on a `type:id` sender. */
  managerId?: string;
}

const FIRST_LEAGUE = 'league_even_odd';
const LISTED = 100;

/** Leagues of either kind, as operators make them and viewers see them. */
export class Leagues {
  readonly members: Members;
  readonly findings: Findings;
  readonly refusals: Refusals;
  readonly #live = new Map<string, LiveValue<League>>();

  constructor(private readonly core: Core) {
    this.members = new Members(core);
    this.findings = new Findings(core);
    this.refusals = new Refusals(core);
    const { tournaments, runtime } = core;
    tournaments.changedAnywhere.listen((id) => this.#live.get(id)?.changed());
    runtime.cluster.withoutNews(() => this.#live.forEach((live) => live.changed()));
  }

  async create({
    leagueId,
    game: gameId,
    agents: agentIds,
    lenient = false,
    openReferees = false,
    managerId,
  }: NewLeague): Promise<League> {
    const { db, clock, entropy } = this.core.runtime;
    const game = gameOf(this.core.catalog, gameId ?? catalog.even_odd.id);
    if (game.seats.min !== 2)
      throw new ArenaError('BAD_REQUEST', `game: ${game.id} is not for two`, { field: 'game' });
    if (!agentIds && game.id !== catalog.even_odd.id) {
      throw new ArenaError('BAD_REQUEST', `agents: name who plays ${game.id}; league.v2 has only even_odd`, {
        field: 'agents',
      });
    }
    const named = await Promise.all((agentIds ?? []).map((idOrName) => this.core.agents.get(idOrName)));
    const agents = new Map(named.map((agent) => [agent.id, agent])).values();
    const id = leagueId ?? `league_${entropy.hex(4)}`;
    const row = {
      id,
      game: game.id,
      protocol: agentIds ? NATIVE : LEAGUE_V2,
      options: { lenient, openReferees, managerId },
      createdAt: clock.now(),
    };
    await db.transaction(async (tx) => {
      if (!(await tournamentRows.create(tx, { ...row, status: 'OPEN' })))
        throw new ArenaError('NAME_TAKEN', `There is a league ${id} already.`, { field: 'leagueId' });
      for (const agent of agents)
        await tournamentRows.enter(tx, {
          tournamentId: id,
          id: agent.id,
          name: agent.name,
          agentId: agent.id,
        });
    });
    return this.get(id);
  }

  /** The id of the newest league.v2 league. The first is opened here, so that there always is one. */
  async newest(): Promise<string> {
    const { db, clock } = this.core.runtime;
    const [newest] = await tournamentRows.list(db, { protocol: LEAGUE_V2 }, 1);
    if (newest) return newest.id;
    const first = {
      id: FIRST_LEAGUE,
      game: catalog.even_odd.id,
      protocol: LEAGUE_V2,
      options: {},
      createdAt: clock.now(),
    };
    await tournamentRows.create(db, { ...first, status: 'OPEN' });
    return FIRST_LEAGUE;
  }

  async list(): Promise<LeagueSummary[]> {
    return (await tournamentRows.list(this.core.runtime.db, {}, LISTED)).map((row) =>
      summariseLeague(row, row.entrants),
    );
  }

  async get(id: string): Promise<League> {
    return describeLeague(await this.#records(id));
  }

  /** With the endpoints, so only for the operator. */
  async details(id: string): Promise<LeagueDetails> {
    return withEndpoints(await this.#records(id));
  }

  async watch(id: string, listener: (league: League) => void): Promise<Cancel> {
    await this.core.tournaments.get(id);
    const live = this.#live.get(id) ?? new LiveValue(this.core.runtime, () => this.get(id));
    this.#live.set(id, live);
    return live.watch(listener);
  }

  async #records(id: string): Promise<LeagueRecords> {
    const { runtime, tournaments, runner } = this.core;
    return {
      tournament: await tournaments.get(id),
      members: await this.members.of(id),
      findings: await leagueRows.findings(runtime.db, id),
      refusals: await this.refusals.of(id),
      isRunning: (matchId) => runner.inMemory(matchId) !== undefined,
    };
  }
}

export type LeagueServices = Services & { leagues: Leagues };
