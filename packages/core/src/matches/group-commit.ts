import { setImmediate, setTimeout } from 'node:timers/promises';
import { batchRows, isOutage, silence } from '@agent-arena/db';
import type { Append, Appended, Creation, MatchResult, MatchRow } from '@agent-arena/db';
import type { Channel } from '../cluster/news.ts';
import { within } from '../runtime/long-poll.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { Signal } from '../runtime/signal.ts';

interface Job {
  creation?: Creation;
  append?: Append;
  resolve(appended: Appended): void;
  reject(error: unknown): void;
}

export interface Committed extends Pick<Append, 'matchId' | 'seq' | 'entry'> {
  result: MatchResult | null;
}

/** What one commit has stored. */
export interface Commit {
  created: MatchRow[];
  appended: Committed[];
}

const MAX_BATCH = 1000;
/**
 * The longest rest after a commit, in its own durations and in real time. A lone row is followed by none; a busy
 * arena gathers, or it would spend all its time on small commits.
 */
const REST = { commits: 5, ms: 12 };
/** A commit that is given up on may still land. Its writers then find it in the log, as they would another node's. */
const PATIENCE_MS = 5000;

/** Gathers what all matches write in the same moment into one commit: a row alone costs thirty in a batch. */
export class GroupCommit {
  /** A commit has put rows into the webhook outbox. */
  readonly queued = new Signal();
  readonly news: Channel<Commit>;
  readonly #jobs: Job[] = [];
  #draining: Promise<void> | undefined;
  #restUntil = 0;

  constructor(private readonly runtime: Runtime) {
    this.news = runtime.cluster.channel('commit');
  }

  /** Resolves once the write is committed. */
  submit(write: { creation: Creation } | { append: Append }): Promise<Appended> {
    return new Promise((resolve, reject) => {
      this.#jobs.push({ ...write, resolve, reject });
      this.#draining ??= this.#drain();
    });
  }

  async idle(): Promise<void> {
    await this.#draining;
  }

  async #drain(): Promise<void> {
    do {
      const waitMs = this.#restUntil - performance.now();
      // Even with no wait, the event loop first reads every socket that is ready, so that their moves join in.
      await (waitMs >= 1 ? setTimeout(waitMs) : setImmediate());
      const jobs = this.#jobs.splice(0, MAX_BATCH);
      const began = performance.now();
      await this.#commit(jobs);
      const now = performance.now();
      const restMs = (now - began) * Math.min(jobs.length - 1, REST.commits);
      if (this.#jobs.length < MAX_BATCH) this.#restUntil = now + Math.min(restMs, REST.ms);
    } while (this.#jobs.length > 0);
    this.#draining = undefined;
  }

  async #store(creations: Creation[], appends: Append[]): Promise<batchRows.Committed> {
    const { clock, cluster } = this.runtime;
    if (!cluster.several) return batchRows.commit(this.runtime, creations, appends);
    const stored =
      !cluster.away && (await within(clock, PATIENCE_MS, batchRows.commit(this.runtime, creations, appends)));
    if (!stored) throw silence();
    this.news.tell({
      created: creations.map(({ match }) => match),
      appended: appends.flatMap(({ matchId, seq, entry }) => {
        const result = stored.appended.get(matchId);
        return result === undefined ? [] : { matchId, seq, entry, result };
      }),
    });
    return stored;
  }

  async #commit(jobs: Job[]): Promise<void> {
    try {
      const creations = jobs.flatMap((job) => job.creation ?? []);
      const appends = jobs.flatMap((job) => job.append ?? []);
      const began = performance.now();
      const { appended, queued } = await this.#store(creations, appends);
      this.runtime.probes.committed.emit({ rows: jobs.length, ms: performance.now() - began });
      for (const job of jobs) job.resolve(appended);
      if (queued) this.queued.emit();
    } catch (error) {
      if (jobs.length === 1 || isOutage(error)) {
        for (const job of jobs) job.reject(error);
        return;
      }
      // One bad row must fail only its own request: halve until it stands alone.
      const half = Math.ceil(jobs.length / 2);
      await this.#commit(jobs.slice(0, half));
      await this.#commit(jobs.slice(half));
    }
  }
}
