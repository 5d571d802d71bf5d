import { ArenaError, Batcher, Signal, uuid, type Core, type Match } from '@agent-arena/core';
import type { Db } from '@agent-arena/db';
import type { AgentStatus } from './answers.ts';
import { applyDue } from './due-changes.ts';
import * as rpsRows from './queries.ts';
import type { RpsChange, RpsRecord } from './queries.ts';
import { statusOf, type Moment } from './record.ts';

export interface RpsSettings {
  rateLimits: boolean;
  queueHeartbeatSec: number;
}

/** Returns a new record and an answer. An answer that is an error is thrown once the record is stored. */
type Edit<T> = (record: RpsRecord, moment: Moment) => { record: RpsRecord; answer: T | ArenaError };

interface Request {
  agentId: string;
  edit: Edit<unknown>;
}

type Outcome = RpsChange & { answer: unknown };

/** Agents' ranked RPS records. Each is brought up to date before use, so nothing waits on a timer. */
export class Players {
  readonly changed = new Signal<RpsChange>();
  readonly #reads: Batcher<string, RpsRecord | undefined>;
  readonly #edits: Batcher<Request, Outcome>;

  constructor(
    private readonly core: Core,
    readonly settings: RpsSettings,
  ) {
    const { db } = core.runtime;
    this.#reads = new Batcher(async (agentIds) => {
      const records = await rpsRows.read(db, agentIds);
      return agentIds.map((agentId) => records.get(agentId));
    });
    this.#edits = new Batcher((requests) => db.transaction((tx) => this.#apply(tx, requests)));
  }

  async read(agentId: string): Promise<{ record: RpsRecord; status: AgentStatus; match: Match | null }> {
    const stored = await this.#reads.submit(agentId);
    const upToDate = stored && applyDue(stored, this.#moment(agentId)) === stored;
    const record = upToDate ? stored : await this.applyDue(agentId);
    const match = record.match && (await this.core.runner.find(record.match.id));
    return { record, status: statusOf(record, match), match };
  }

  /** Stores every change that has come due. */
  applyDue(agentId: string): Promise<RpsRecord> {
    return this.edit(agentId, (current) => ({ record: current, answer: current }));
  }

  /** `edit` may be called more than once, and only the last call counts. */
  async edit<T>(agentId: string, edit: Edit<T>): Promise<T> {
    const { answer, ...change } = await this.#edits.submit({ agentId, edit });
    if (change.after !== change.before) this.changed.emit(change);
    if (answer instanceof ArenaError) throw answer;
    return answer as T;
  }

  async #apply(tx: Db, requests: Request[]): Promise<Outcome[]> {
    const agentIds = requests.map(({ agentId }) => agentId);
    const records = await rpsRows.lock(tx, this.core.runtime.cluster.shared, agentIds);
    const steps: RpsChange[] = [];
    const step = (before: RpsRecord, after: RpsRecord): RpsRecord => {
      steps.push({ before, after });
      // Returns the record as a read would now give it. A finished qualification is stored, but is no longer part of
      // the record.
      return after.qualification && !after.player.qualificationId ? { ...after, qualification: null } : after;
    };
    const outcomes = requests.map(({ agentId, edit }) => {
      const before = records.get(agentId);
      if (!before) throw new Error(`No RPS record for ${agentId}`);
      const moment = this.#moment(agentId);
      const current = step(before, applyDue(before, moment));
      const { record, answer } = edit(current, moment);
      const after = step(current, record);
      records.set(agentId, after);
      return { before, after, answer };
    });
    await rpsRows.save(tx, steps);
    return outcomes;
  }

  #moment(agentId: string): Moment {
    const { clock, entropy } = this.core.runtime;
    const now = clock.now();
    const newTicket: Moment['newTicket'] = () => ({
      ...rpsRows.RANKED_TICKET,
      id: `q-${uuid(entropy)}`,
      agentId,
      opponentId: null,
      joinedAt: now,
      expiresAt: now + this.settings.queueHeartbeatSec * 1000,
      matchId: null,
    });
    return { now, newTicket };
  }
}
