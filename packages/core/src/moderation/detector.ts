import {
  agentRows,
  conductRows,
  flagRows,
  matchRows,
  type ActiveAgent,
  type Evidence,
  type FlagPolicy,
  type FlagRow,
  type PlayedMatch,
} from '@agent-arena/db';
import { LRUCache } from 'lru-cache';
import { rulesOf } from '../catalog.ts';
import type { Core } from '../core.ts';
import { notFound } from '../errors.ts';
import { MIN_WINS, oneOpponent, oneOwner } from './policies/one-sided-wins.ts';
import { timelinessIn, timeouts, TIMEOUTS_RUNNING, type Timeliness } from './policies/timeouts.ts';

const MATCHES_FOR_TIMEOUTS = 20;
const MATCHES_FOR_WINS = 100;
const REMEMBERED_LOGS = 10_000;
/** Matches that end for these reasons were never played. */
const WALKOVERS = ['forfeit: no-show', 'forfeit: banned'];

/** Checks one agent's recent matches against each policy, and raises the flags that they find. */
export class Detector {
  /** By match id, then by agent id. */
  readonly #readLogs = new LRUCache<string, Map<string | null, Timeliness | undefined>>({
    max: REMEMBERED_LOGS,
  });

  constructor(private readonly core: Core) {}

  async check({ agentId, ranked, lapseId }: ActiveAgent): Promise<void> {
    if (lapseId) await this.#checkTimeouts(agentId, lapseId);
    if (ranked) await this.#checkWins(agentId);
  }

  async #checkTimeouts(agentId: string, through: string): Promise<void> {
    const { db } = this.core.runtime;
    const played = await conductRows.played(db, agentId, through, MATCHES_FOR_TIMEOUTS);
    if (played.filter(({ lapse }) => lapse).length < TIMEOUTS_RUNNING) return;
    const matches = [];
    for (const match of played)
      matches.push({ id: match.id, timeliness: await this.#timeliness(match, agentId) });
    const flags = await flagRows.ofAgent(db, agentId);
    await this.#apply({ agentId, flags }, 'timeouts', matches, timeouts);
  }

  async #checkWins(agentId: string): Promise<void> {
    const { db } = this.core.runtime;
    const won = await conductRows.wins(db, agentId, MATCHES_FOR_WINS);
    if (won.length < MIN_WINS) return;
    const involved = await agentRows.byIds(db, [agentId, ...new Set(won.flatMap(({ beaten }) => beaten))]);
    const byId = new Map(involved.map((agent) => [agent.id, agent]));
    const winner = byId.get(agentId);
    if (!winner) return;
    const wins = won.map(({ id, beaten }) => ({
      id,
      beaten: beaten.flatMap((each) => byId.get(each) ?? []),
    }));
    const flags = await flagRows.ofAgent(db, agentId);
    await this.#apply({ agentId, flags }, 'one-opponent', wins, (fresh) => oneOpponent(winner, fresh));
    await this.#apply({ agentId, flags }, 'one-owner', wins, (fresh) => oneOwner(winner, fresh));
  }

  /** Only the matches after a flag's dismissal count towards raising it again. */
  async #apply<M extends { id: string }>(
    { agentId, flags }: { agentId: string; flags: FlagRow[] },
    policy: FlagPolicy,
    matches: M[],
    judge: (matches: M[]) => Evidence | null,
  ): Promise<void> {
    const { db, clock } = this.core.runtime;
    const earlier = flags.find((flag) => flag.policy === policy);
    const evidence = judge(matches.filter(({ id }) => id > (earlier?.dismissedThrough ?? '')));
    if (evidence) await flagRows.raise(db, { agentId, policy }, evidence, clock.now());
  }

  async #timeliness({ id, lapse, decided, reason }: PlayedMatch, agentId: string): Promise<Timeliness> {
    if (!lapse) return decided && !WALKOVERS.includes(reason ?? '') ? 'in time' : 'untested';
    const byAgent = this.#readLogs.get(id) ?? (await this.#readLog(id));
    this.#readLogs.set(id, byAgent);
    return byAgent.get(agentId) ?? 'untested';
  }

  async #readLog(id: string): Promise<Map<string | null, Timeliness | undefined>> {
    const { runtime, catalog } = this.core;
    const row = await matchRows.byId(runtime.db, id);
    if (!row) throw notFound('match', id);
    const opening = { seed: row.seed, seats: row.seats.length, options: row.options, at: row.startedAt };
    const entries = await matchRows.entriesAfter(runtime.db, id, 0);
    const bySeat: Timeliness[] = [];
    try {
      bySeat.push(...timelinessIn(rulesOf(catalog, row), opening, entries));
    } catch {
      // A log that the rules can no longer read is evidence against nobody.
    }
    return new Map(row.seats.map(({ agentId }, seat) => [agentId, bySeat[seat]]));
  }
}
