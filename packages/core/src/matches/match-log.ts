import { matchRows, type MatchResult, type MatchRow } from '@agent-arena/db';
import {
  advance,
  GameFault,
  inspected,
  isEarlyForfeit,
  MATCH_OVER,
  type Entry,
  type Game,
  type Position,
  type Refusal,
} from '@agent-arena/rules';
import { endingOf } from '../ratings/match-ending.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { Signal } from '../runtime/signal.ts';
import type { Committed, GroupCommit } from './group-commit.ts';
import { MatchHistory } from './history.ts';

/** After so many deadlines in a row with no move between them, a game is taken to be stuck. */
const MAX_IDLE_DEADLINES = 500;

/** A match's history, kept up to date with the database. Nothing enters memory, or is announced, before it is committed. */
export class MatchLog extends MatchHistory {
  readonly appended = new Signal<Entry>();
  /** This node wrote last, so it is the first to apply a deadline or move for the house. The others stand by. */
  ours = false;

  constructor(
    private readonly runtime: Pick<Runtime, 'db' | 'log'>,
    private readonly commits: GroupCommit,
    row: MatchRow,
    game: Game,
    fault?: string,
  ) {
    super(row, game, fault);
  }

  /** The position that a new entry would lead to. Throws a `GameFault` if the match cannot go on. */
  next(entry: Entry): Position | Refusal {
    const { game, position, entries, fault } = this;
    // An abort asks nothing of the game, so it works however broken that is.
    if (entry.type === 'abort') return advance(game, position, entry);
    if (fault && this.result) return MATCH_OVER;
    if (fault) throw new GameFault(fault);
    if (
      entry.type === 'deadline' &&
      entries.length - entries.findLastIndex(({ type }) => type !== 'deadline') > MAX_IDLE_DEADLINES
    )
      throw new GameFault(`the game never ends: ${MAX_IDLE_DEADLINES} deadlines passed with no move`);
    return inspected(game, () => advance(game, position, entry), position);
  }

  /** False if another writer took this place in the log. What that one wrote has then been folded in. */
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
    this.#announce(entry, next, result, true);
    return true;
  }

  /** Folds in what the database has and memory lacks. True if there was anything. */
  async catchUp(): Promise<boolean> {
    const { db } = this.runtime;
    const missed = await matchRows.entriesAfter(db, this.row.id, this.position.seq);
    for (const entry of missed) {
      const next = this.fold(entry);
      if (entry !== missed.at(-1)) {
        this.#announce(entry, next, this.result, false);
        continue;
      }
      const row =
        !this.result && (next.outcome || this.fault) ? await matchRows.byId(db, this.row.id) : undefined;
      // The row is read later than the entries, so its result may belong to an entry that is not among them.
      const result = row && (next.outcome || row.finishedAt === entry.at) ? row.result : this.result;
      this.#announce(entry, this.reconcile(next, result), result, false);
    }
    return missed.length > 0;
  }

  /** Folds in an entry that another node says it has committed. */
  async learn({ seq, entry, result }: Committed): Promise<void> {
    if (seq > this.position.seq + 1) await this.catchUp();
    if (seq === this.position.seq + 1)
      this.#announce(entry, this.reconcile(this.fold(entry), result), result, false);
  }

  #announce(entry: Entry, position: Position, result: MatchResult | null, ours: boolean): void {
    this.ours = ours;
    this.accept(entry, position, result);
    try {
      this.appended.emit(entry);
    } catch (err) {
      // The entry is stored, so its writer must not be told that it failed.
      this.runtime.log.error({ matchId: this.row.id, err }, 'A listener of a match failed');
    }
  }
}
