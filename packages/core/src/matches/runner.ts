import { isDuplicate, matchRows, type MatchRow } from '@agent-arena/db';
import type { Catalog, Timing } from '@agent-arena/rules';
import { LRUCache } from 'lru-cache';
import { rulesOf } from '../catalog.ts';
import { ArenaError, notFound } from '../errors.ts';
import type { Log } from '../runtime/log.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { Signal } from '../runtime/signal.ts';
import { GroupCommit } from './group-commit.ts';
import { MatchLog } from './match-log.ts';
import { Match, type Timekeeper } from './match.ts';
import { mirrorMatches } from './mirror.ts';
import { matchIds, rowOf, type NewMatch } from './new-match.ts';

const CACHED_FINISHED = 200;
const REMEMBERED_REQUESTS = 10_000;

/** Creates matches, finds them, and holds the running ones in memory. */
export class MatchRunner {
  /** A match began, or was found running in the database. */
  readonly started = new Signal<Match>();
  readonly advanced = new Signal<Match>();
  readonly finished = new Signal<Match>();
  /** A match's start or end has put rows into the webhook outbox. */
  readonly webhooksQueued: Signal;
  /** Keyed by the `via` of a seat. Only a node that has that protocol's timekeeper applies the deadlines of its matches. */
  readonly timekeepers = new Map<string, Timekeeper>();
  /** Resolves once `running` and `runningFor` reflect all that any node has acknowledged. On a shared database it costs a query. */
  readonly level: () => Promise<void>;

  readonly #running = new Map<string, Match>();
  readonly #byAgent = new Map<string, Set<Match>>();
  /** Maps an agent and its request id to a match id, from before the match is stored until well after it ends. */
  readonly #requests = new LRUCache<string, string>({ max: REMEMBERED_REQUESTS });
  readonly #recent = new LRUCache<string, Match>({ max: CACHED_FINISHED });
  readonly #loading = new Map<string, Promise<Match>>();
  readonly #commits: GroupCommit;
  readonly #nextId: (at: number) => string;

  constructor(
    private readonly runtime: Runtime,
    private readonly catalog: Catalog,
    readonly timing: Timing,
  ) {
    this.#commits = new GroupCommit(runtime);
    this.webhooksQueued = this.#commits.queued;
    this.#nextId = matchIds(runtime.entropy);
    this.level = mirrorMatches(runtime, this, this.#commits.channel);
  }

  newId(): string {
    return this.#nextId(this.runtime.clock.now());
  }

  start(wanted: NewMatch): Promise<Match> {
    const { id = this.newId(), ticketIds = [] } = wanted;
    const { row, fault } = rowOf(this.runtime, this.timing, id, wanted);
    this.#rememberRequests(row);
    const create = async (): Promise<Match> => {
      const log = this.#logOf(row, fault);
      log.ours = true;
      try {
        await this.#commits.submit({ match: row, ticketIds });
        return this.#adopt(log);
      } catch (error) {
        if (isDuplicate(error)) return this.#adopt(await this.#rebuild(id));
        for (const key of requestKeys(row)) this.#requests.delete(key);
        throw error;
      }
    };
    // A lookup of this id may be under way. If it finds nothing, the match is created after it.
    return this.#loading.get(id)?.catch(() => this.#once(id, create)) ?? this.#once(id, create);
  }

  /** Any match, running or finished, with all that any node has acknowledged. */
  async find(id: string): Promise<Match> {
    const { shared, databaseDown } = this.runtime.cluster;
    const match = this.inMemory(id) ?? (await this.load(id));
    if (shared && !databaseDown && !match.result) await match.catchUp();
    return match;
  }

  /** The match as this node last heard of it. That is enough for a move, which catches up if it has to. */
  async load(id: string): Promise<Match> {
    return this.inMemory(id) ?? this.#once(id, async () => this.#adopt(await this.#rebuild(id)));
  }

  /** Takes in a match that another node has just created. */
  adoptCreated(row: MatchRow): void {
    if (!this.inMemory(row.id) && !this.#loading.has(row.id)) this.#adopt(this.#logOf(row));
  }

  findIfAny(id: string): Promise<Match | undefined> {
    return this.find(id).catch((error: unknown) => {
      if (error instanceof ArenaError && error.code === 'NOT_FOUND') return undefined;
      throw error;
    });
  }

  inMemory(id: string): Match | undefined {
    return this.#running.get(id) ?? this.#recent.get(id);
  }

  /** Oldest first. */
  running(): Match[] {
    return [...this.#running.values()];
  }

  get runningCount(): number {
    return this.#running.size;
  }

  runningFor(agentId: string): Match[] {
    return [...(this.#byAgent.get(agentId) ?? [])];
  }

  /** The match that this request of this agent has led to, if it has. */
  requested(agentId: string, requestId: string): Promise<Match> | undefined {
    const id = this.#requests.get(`${agentId} ${requestId}`);
    return id ? this.find(id) : undefined;
  }

  /** Rebuilds the running matches from their logs. After an outage their deadlines restart. */
  async recover(afterOutage: boolean): Promise<void> {
    const { db, background } = this.runtime;
    const logs: MatchLog[] = [];
    for (const row of await matchRows.running(db)) {
      await background.run('rebuild a match', async () => logs.push(await this.#rebuild(row.id)), {
        matchId: row.id,
      });
    }
    // No await between adopting and resuming: an overdue timer must find the extension queued first.
    const matches = logs.map((log) => this.#adopt(log));
    if (afterOutage) await Promise.all(matches.map((match) => match.resumeAfterOutage()));
  }

  async stop(): Promise<void> {
    await this.#commits.idle();
    for (const match of this.#running.values()) match.stopClock();
  }

  /** There is never a second `Match` for one id, however many ask at once. */
  #once(id: string, load: () => Promise<Match>): Promise<Match> {
    const loading = this.#loading.get(id) ?? load().finally(() => this.#loading.delete(id));
    this.#loading.set(id, loading);
    return loading;
  }

  #rememberRequests(row: MatchRow): void {
    for (const key of requestKeys(row)) this.#requests.set(key, row.id);
  }

  #logOf(row: MatchRow, fault?: string): MatchLog {
    return new MatchLog(this.runtime, this.#commits, row, rulesOf(this.catalog, row), fault);
  }

  async #rebuild(id: string): Promise<MatchLog> {
    const row = await matchRows.byId(this.runtime.db, id);
    if (!row) throw notFound('match', id);
    const log = this.#logOf(row);
    await log.catchUp();
    return log;
  }

  #adopt(log: MatchLog): Match {
    const known = this.inMemory(log.row.id);
    if (known) return known;
    const match = new Match(this.runtime, log, this.timekeepers);
    if (match.result) {
      this.#recent.set(match.id, match);
      return match;
    }
    this.#running.set(match.id, match);
    this.#rememberRequests(match.row);
    const agentIds = match.row.seats.flatMap(({ agentId }) => agentId ?? []);
    for (const id of agentIds) this.#byAgent.set(id, (this.#byAgent.get(id) ?? new Set<Match>()).add(match));
    log.appended.listen(() => {
      if (!match.result) return this.advanced.emit(match);
      this.#running.delete(match.id);
      for (const id of agentIds) {
        const matches = this.#byAgent.get(id);
        if (matches?.delete(match) && matches.size === 0) this.#byAgent.delete(id);
      }
      this.#recent.set(match.id, match);
      this.finished.emit(match);
    });
    try {
      this.started.emit(match);
    } catch (err) {
      this.runtime.log.error({ matchId: match.id, err }, 'A listener of a match failed');
    }
    // A node that stands by may only lack a plugin that the match's own node has.
    if (log.fault && !match.standsBy) match.fail(log.fault);
    return match;
  }
}

function requestKeys({ seats }: MatchRow): string[] {
  return seats.flatMap(({ agentId, requestId }) => (requestId ? `${agentId} ${requestId}` : []));
}

/** Logs a line when a match begins and one when it ends, on the node where that happens. */
export function logMatches(runner: MatchRunner, log: Log): void {
  runner.started.listen(({ id: matchId, standsBy, row: { game, mode, seats } }) => {
    if (!standsBy)
      log.info({ matchId, game, mode, agentIds: seats.map(({ agentId }) => agentId) }, 'Match running');
  });
  runner.finished.listen(({ id: matchId, standsBy, result }) => {
    if (!standsBy)
      log.info({ matchId, verdicts: result?.verdicts, reason: result?.reason }, 'Match finished');
  });
}
