import { isOutage, type MatchResult, type MatchRow } from '@agent-arena/db';
import {
  GameFault,
  isDue,
  isRefusal,
  type Audience,
  type Entry,
  type Game,
  type Position,
  type Refusal,
} from '@agent-arena/rules';
import { ArenaError, Penalty } from '../errors.ts';
import type { Cancel } from '../runtime/clock.ts';
import { messageOf } from '../input/user-error.ts';
import { endsPhase, type Runtime } from '../runtime/runtime.ts';
import { coalesced, Serial } from '../runtime/serial.ts';
import type { Committed } from './group-commit.ts';
import { MatchClock } from './match-clock.ts';
import type { MatchLog } from './match-log.ts';
import { moveEntry, type Attempt } from './move-entry.ts';

/** Gives the entry to append, a refusal, or null for nothing. It is called again whenever the log has moved on. */
type Proposal = (at: number) => Entry | Refusal | null;

/** Whether the players of a match could be heard for the whole of the clock that has just run out. */
export type Timekeeper = (match: Match) => Promise<boolean>;

/** Caps a seat's unacknowledged moves. A well-behaved client has one. */
const WAITING_MOVES_A_SEAT = 16;
const MAX_CAUSE_LENGTH = 300;

/** Begins the reason of a match that ended because its game failed. No player is to blame for such a match. */
export const GAME_FAILED = 'aborted because the game failed';

const NOTHING: Proposal = () => null;

/** One match on this node. Its moves and deadlines pass through one queue, so a round resolves once. */
export class Match {
  readonly id: string;
  readonly row: MatchRow;
  readonly game: Game;
  readonly #queue = new Serial();
  /** By seat, how many moves are in the queue. */
  readonly #waiting: number[] = [];
  readonly #clock: MatchClock;
  #catchUp: (() => Promise<unknown>) | undefined;

  constructor(
    private readonly runtime: Runtime,
    readonly log: MatchLog,
    timekeepers: ReadonlyMap<string, Timekeeper>,
  ) {
    this.id = log.row.id;
    this.row = log.row;
    this.game = log.game;
    const via = log.row.seats.find((seat) => seat.via)?.via;
    this.#clock = new MatchClock(runtime, log, {
      wake: () => this.#submit(NOTHING),
      standsBy: () => this.standsBy,
      keptElsewhere: () => via !== undefined && !timekeepers.has(via),
      heard: async () => via === undefined || ((await timekeepers.get(via)?.(this)) ?? false),
    });
    log.appended.listen((entry) => {
      if (entry.type === 'move' && !this.row.seats[entry.seat]?.house) this.attend();
    });
  }

  get position(): Position {
    return this.log.position;
  }

  get result(): MatchResult | null {
    return this.log.result;
  }

  /** Another node wrote last. */
  get standsBy(): boolean {
    return this.runtime.cluster.hasHeartbeat && !this.log.ours;
  }

  /** Null if the rules cannot give one. A running match is then aborted. */
  view(audience: Audience, position?: Position): unknown {
    return this.log.view(audience, position, this.fail);
  }

  /** Calls `listener` with each new entry, once it is stored and `position` and `result` include it. */
  follow(listener: (entry: Entry) => void): Cancel {
    return this.log.appended.listen(listener);
  }

  legal(seat: number): readonly unknown[] | null {
    try {
      return this.game.legal(this.position.state, seat);
    } catch (error) {
      this.fail(error);
      return null;
    }
  }

  /** The `picture` field of an answer that has this view. It is empty unless the game draws itself. */
  pictureOf(view: unknown): { picture?: string } {
    const picture = view !== null && this.game.picture?.(view);
    return picture ? { picture } : {};
  }

  /** Ends the match unrated, soon, because its game has failed. */
  readonly fail = (cause: unknown): void => {
    if (this.result) return;
    const abort = (): Promise<void> => this.#queue.run(() => this.#abortFor(cause));
    void this.runtime.background.run('abort a match', abort, { matchId: this.id });
  };

  /** Null for anybody who is not playing. */
  audienceOf(agentId: string | undefined): Audience {
    const seat = this.row.seats.findIndex((each) => each.agentId === agentId);
    return seat < 0 ? null : seat;
  }

  seatOf(agentId: string): number {
    const seat = this.audienceOf(agentId);
    if (seat === null) throw new ArenaError('NOT_YOUR_MATCH', `${agentId} does not play in ${this.id}.`);
    return seat;
  }

  /** Resolves once the move is stored, with the position that it led to. */
  async move(attempt: Attempt): Promise<Position> {
    if (!this.row.seats[attempt.seat]?.house) this.attend();
    const began = performance.now();
    const waiting = this.#waiting[attempt.seat] ?? 0;
    if (waiting >= WAITING_MOVES_A_SEAT) {
      const message = `${waiting} moves of this seat are waiting to be stored. Send this one again later.`;
      throw new ArenaError('UNAVAILABLE', message, { limit: WAITING_MOVES_A_SEAT, retryAfter: 1 });
    }
    this.#waiting[attempt.seat] = waiting + 1;
    try {
      const { position, stored } = await this.#submit((at) => moveEntry(this.log, attempt, at));
      if (stored) this.runtime.probes.moved.emit(performance.now() - began);
      if (stored && position.penalty) throw Penalty.of(position.penalty);
      return position;
    } finally {
      this.#waiting[attempt.seat] = (this.#waiting[attempt.seat] ?? 1) - 1;
    }
  }

  async forfeit(seat: number, reason: string): Promise<void> {
    await this.#submit((at) => ({ type: 'forfeit', at, seat, reason }));
  }

  async command(command: string): Promise<void> {
    await this.#submit((at) => ({ type: 'host', at, command }));
  }

  async abort(reason: string): Promise<void> {
    await this.#submit((at) => ({ type: 'abort', at, reason }));
  }

  /** Folds in what other nodes have written. */
  async catchUp(): Promise<void> {
    await (this.#catchUp ??= coalesced(() => this.#queue.run(() => this.log.catchUp())))();
  }

  learn(committed: Committed): Promise<void> {
    return this.#queue.run(() => this.log.learn(committed));
  }

  /** Players cannot move. Whatever happens next, the open deadline restarts first. */
  interrupt(): void {
    this.#clock.interrupted = true;
  }

  /** Restarts the open deadline, with a logged extension. */
  async restartClock(): Promise<void> {
    this.interrupt();
    await this.#submit(NOTHING);
  }

  resumeAfterOutage(): Promise<void> {
    this.#clock.unattendedSinceOutage = !this.row.seats.every(({ house, via }) => house ?? via);
    return this.restartClock();
  }

  /** Notes that a player is present, so that a missed deadline counts again after an outage. */
  attend(): void {
    this.#clock.unattendedSinceOutage = false;
  }

  stopClock(): void {
    this.#clock.stop();
  }

  #submit(propose: Proposal): Promise<{ position: Position; stored: boolean }> {
    // A move is timed by its arrival, so that waiting behind the opponent's commit cannot make a move late.
    const arrivedAt = this.runtime.clock.now();
    const began = performance.now();
    return this.#queue.run(async () => {
      try {
        if (this.#clock.interrupted) await this.#clock.extend();
        const stored = await this.#append(propose, arrivedAt, began);
        return { position: this.position, stored };
      } catch (error) {
        if (isOutage(error)) this.interrupt();
        if (!(error instanceof GameFault)) throw error;
        await this.#abortFor(error);
        if (propose === NOTHING) return { position: this.position, stored: false };
        throw new ArenaError('MATCH_OVER', `This match has ended: ${this.result?.reason ?? 'it is over'}.`);
      }
    });
  }

  /** Passes over any deadline that is due, since applying it may be what fails. */
  async #abortFor(err: unknown): Promise<void> {
    const cause = messageOf(err)
      .slice(0, MAX_CAUSE_LENGTH)
      .toWellFormed()
      .replace(/\p{Cc}+/gu, ' ');
    for (;;) {
      const at = Math.max(this.runtime.clock.now(), this.position.at);
      const entry: Entry = { type: 'abort', at, reason: `${GAME_FAILED}: ${cause}` };
      const next = this.log.next(entry);
      if (isRefusal(next)) return;
      if (await this.log.append(entry, next)) break;
    }
    this.runtime.log.warn(
      { matchId: this.id, game: this.game.id, err },
      'A game failed, so its match was aborted',
    );
  }

  async #append(propose: Proposal, arrivedAt: number, began: number): Promise<boolean> {
    for (;;) {
      const at = Math.max(arrivedAt, this.position.at);
      if (isDue(this.position, at)) {
        await this.#clock.expire(at);
        continue;
      }
      const entry = propose(at);
      if (entry === null) return false;
      const next = isRefusal(entry) ? entry : this.log.next(entry);
      if (isRefusal(next)) {
        // Another node may know of an entry that makes this one good.
        if (this.runtime.cluster.shared && (await this.log.catchUp())) continue;
        throw ArenaError.of(next);
      }
      const before = this.position;
      if (isRefusal(entry) || !(await this.log.append(entry, next))) continue;
      if (endsPhase(before, next)) {
        const ms = performance.now() - began;
        this.runtime.probes.transitioned.emit({ game: this.game.id, trigger: entry.type, ms });
      }
      return true;
    }
  }
}
