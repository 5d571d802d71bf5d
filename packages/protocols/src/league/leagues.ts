import type { Services } from '@agent-arena/api';
import { ArenaError, gameForTwo, iso, type WatchLeague } from '@agent-arena/core';
import { tournamentRows } from '@agent-arena/db';
import { catalog } from '@agent-arena/games';
import type { LeagueDetails, LeagueWithReports } from './answers.ts';
import { adviceOn, costliestFirst } from './conformance/advice.ts';
import { Findings, type Finding } from './conformance/findings.ts';
import { LEAGUE_V2, Members } from './members.ts';
import * as leagueRows from './queries.ts';
import { optionsOf, type LeagueOptions } from './schema.ts';

interface NewLeague extends Partial<LeagueOptions> {
  leagueId?: string;
  game?: string;
  /** With these, the league is a native one among the arena's own agents. */
  agents?: string[];
}

export type LeagueServices = Services & { leagueV2: LeagueV2 };

const FIRST_LEAGUE = 'league_even_odd';
const { even_odd } = catalog;

/** Adds members, referees, conformance reports and refused registrations to the arena's leagues. */
export class LeagueV2 {
  readonly members: Members;
  readonly findings: Findings;
  readonly watch: WatchLeague<LeagueWithReports>;

  constructor(private readonly services: Services) {
    this.members = new Members(services);
    this.findings = new Findings(services);
    this.watch = services.leagues.watcher((id) => this.get(id));
  }

  /** Resolves with the league's id. */
  create({ leagueId, game: gameId = even_odd.id, agents, ...options }: NewLeague): Promise<string> {
    const { leagues } = this.services;
    const game = gameForTwo(this.services.catalog, gameId);
    if (!agents && game.id !== even_odd.id) {
      const message = `agents: name who plays ${game.id}; league.v2 has only even_odd`;
      throw new ArenaError('BAD_REQUEST', message, { field: 'agents' });
    }
    return leagues.create({ leagueId, game, options, ...(agents ? { agents } : { protocol: LEAGUE_V2 }) });
  }

  /** The id of the newest league.v2 league. The first is opened here, so that there always is one. */
  async newest(): Promise<string> {
    const { db, clock } = this.services.runtime;
    const [newest] = await tournamentRows.list(db, { protocol: LEAGUE_V2 }, 1);
    if (newest) return newest.id;
    const first = { id: FIRST_LEAGUE, game: even_odd.id, protocol: LEAGUE_V2, options: {} };
    await tournamentRows.create(db, { ...first, status: 'OPEN', createdAt: clock.now() });
    return FIRST_LEAGUE;
  }

  async get(id: string): Promise<LeagueWithReports> {
    const { members: _, refusals, ...league } = await this.details(id);
    return { ...league, refusals: refusals.map(({ endpoint: _, ...refusal }) => refusal) };
  }

  async details(leagueId: string): Promise<LeagueDetails> {
    const { runtime, tournaments, leagues } = this.services;
    const tournament = await tournaments.get(leagueId);
    const members = await this.members.of(leagueId);
    const findings = await leagueRows.findings(runtime.db, leagueId);
    const refusals = await leagueRows.refusals(runtime.db, leagueId);
    const findingsOf = (id: string): (Finding & { count: number })[] =>
      costliestFirst(findings.filter(({ memberId }) => memberId === id)).map(
        ({ message, subject, found, expected, count }) => ({ message, subject, found, expected, count }),
      );
    return {
      ...leagues.describe(tournament),
      ...optionsOf(tournament.row),
      members: members.map(({ id, role, name, endpoint }) => ({ id, role, name, endpoint })),
      referees: members.flatMap(({ id, role, name, capacity, approved }) =>
        role === 'referee' ? { id, name, capacity, approved, advice: adviceOn(findingsOf(id)) } : [],
      ),
      reports: tournament.entrants.flatMap(({ id: playerId }) => {
        const own = findingsOf(playerId);
        return own.length > 0 ? { playerId, advice: adviceOn(own), findings: own } : [];
      }),
      refusals: refusals.map(({ role, name, endpoint, reason, count, at }) => ({
        role,
        name,
        endpoint,
        reason,
        count,
        at: iso(at),
      })),
    };
  }
}
