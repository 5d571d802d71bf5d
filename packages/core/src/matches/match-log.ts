import { matchRows, type Db, type MatchResult, type MatchRow } from '@agent-arena/db';
import { isEarlyForfeit, open, reapply, type Entry, type Game, type Position } from '@agent-arena/rules';
import { endingOf } from '../ratings/settlement.ts';
import { Signal } from '../runtime/signal.ts';
import type { Committed, GroupCommit } from './group-commit.ts';

/** A match's stored entries and their fold. Nothing enters memory, or is announced, before it is committed. */
export class MatchLog {
  readonly appended = new Signal<Entry>();
  readonly entries: Entry[] = [];
  readonly opening: Position;
  position: Position;
  result: MatchResult | null;
  /** This node wrote last, so it is the first to apply a deadline or move for the house. The others stand by. */
  ours: boolean;

  constructor(
    private readonly db: Db,
    private readonly commits: GroupCommit,
    readonly row: MatchRow,
    readonly game: Game,
    ours: boolean,
  ) {
    this.ours = ours;
    this.opening = open(game, {
      seed: row.seed,
      seats: row.seats.length,
      options: row.options,
      at: row.startedAt,
    });
    this.position = this.opening;
    this.result = row.result;
  }

  /** False if another writer took this place in the log; what it wrote has then been folded in. */
  async append(entry: Entry, next: Position): Promise<boolean> {
    const { row, game, opening, entries } = this;
    const { outcome, at } = next;
    const ending = outcome
      ? endingOf(row, {
          outcome,
          at,
          earlyForfeit: isEarlyForfeit(game, opening, [...entries, entry], outcome),
        })
      : undefined;
    const append = { matchId: row.id, seq: next.seq, entry, deadline: next.deadline, ending };
    const result = await this.commits.submit(append);
    if (result === undefined) {
      await this.catchUp();
      return false;
    }
    this.ours = true;
    this.#accept(entry, next, result);
    return true;
  }

  /** Folds in what the database has and memory lacks. True if there was anything. */
  async catchUp(): Promise<boolean> {
    const missed = await matchRows.entriesAfter(this.db, this.row.id, this.position.seq);
    for (const entry of missed) {
      const next = reapply(this.game, this.position, entry);
      const result = next.outcome && (this.result ?? (await matchRows.byId(this.db, this.row.id))?.result);
      this.ours = false;
      this.#accept(entry, next, result ?? this.result);
    }
    return missed.length > 0;
  }

  /** Folds in an entry that another node says it has committed. */
  async learn({ seq, entry, result }: Committed): Promise<void> {
    if (seq > this.position.seq + 1) await this.catchUp();
    if (seq !== this.position.seq + 1) return;
    this.ours = false;
    this.#accept(entry, reapply(this.game, this.position, entry), result);
  }

  #accept(entry: Entry, position: Position, result: MatchResult | null): void {
    this.entries.push(entry);
    this.position = position;
    this.result = result;
    this.appended.emit(entry);
  }
}
