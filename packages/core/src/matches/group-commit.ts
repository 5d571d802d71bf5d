import {
  batchRows,
  ratingRows,
  silence,
  type Append,
  type Creation,
  type MatchResult,
  type MatchRow,
  type RatingRow,
  type Stored,
} from '@agent-arena/db';
import { LRUCache } from 'lru-cache';
import type { Channel } from '../cluster/pubsub.ts';
import { Batcher } from '../runtime/batcher.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { Signal } from '../runtime/signal.ts';

export interface Committed extends Pick<Append, 'matchId' | 'seq' | 'entry'> {
  result: MatchResult | null;
}

/** What one commit has stored. */
export interface Commit {
  created: MatchRow[];
  appended: Committed[];
}

/** The match's result, null if it goes on, or undefined if another writer had taken the entry's place. */
type Receipt = MatchResult | null | undefined;

/** A commit that times out may still succeed. Its writers then find their entries in the log. */
const COMMIT_TIMEOUT_MS = 5000;
const REMEMBERED_RATINGS = 10_000;

/** Stores what all matches write in the same moment in one commit. */
export class GroupCommit {
  /** A commit has put rows into the webhook outbox. */
  readonly queued = new Signal();
  readonly channel: Channel<Commit>;
  /** The ratings that were stored last. When no other node writes, they spare an agent's next match a query. */
  readonly #ratings = new LRUCache<string, RatingRow>({ max: REMEMBERED_RATINGS });
  readonly #batcher = new Batcher<Creation | Append, Receipt>((writes) => this.#commit(writes));

  constructor(private readonly runtime: Runtime) {
    this.channel = runtime.cluster.channel('commit');
  }

  /** Resolves once the write is committed. */
  submit(write: Creation | Append): Promise<Receipt> {
    return this.#batcher.submit(write);
  }

  idle(): Promise<void> {
    return this.#batcher.idle();
  }

  async #commit(writes: (Creation | Append)[]): Promise<Receipt[]> {
    const began = performance.now();
    const { appended, queued, ratings } = await this.#store(
      writes.filter((write) => 'match' in write),
      writes.filter((write) => 'entry' in write),
    );
    if (!this.runtime.cluster.shared)
      for (const row of ratings) this.#ratings.set(ratingRows.keyOf(row), row);
    this.runtime.probes.committed.emit({ rows: writes.length, ms: performance.now() - began });
    if (queued) this.queued.emit();
    return writes.map((write) => ('entry' in write ? appended.get(write.matchId) : null));
  }

  async #store(creations: Creation[], appends: Append[]): Promise<Stored> {
    const { db, cluster } = this.runtime;
    const { shared } = cluster;
    if (!shared) return batchRows.commit({ db, shared }, creations, appends, this.#ratings);
    const stored =
      !cluster.databaseDown &&
      (await cluster.withTimeout(COMMIT_TIMEOUT_MS, batchRows.commit({ db, shared }, creations, appends)));
    if (!stored) throw silence();
    this.channel.publish({
      created: creations.map(({ match }) => match),
      appended: appends.flatMap(({ matchId, seq, entry }) => {
        const result = stored.appended.get(matchId);
        return result === undefined ? [] : { matchId, seq, entry, result };
      }),
    });
    return stored;
  }
}
