import { GameFault, isRefusal, type Entry, type Position } from '@agent-arena/rules';
import type { Cancel } from '../runtime/clock.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { MatchLog } from './match-log.ts';

/** What a clock needs of its match. */
interface Timed {
  /** Has the match's queue apply whatever is due. */
  wake(): Promise<unknown>;
  standsBy(): boolean;
  /** Another node carries a seat's moves, and so knows whether its time has counted. */
  keptElsewhere(): boolean;
  /** Whether the players could be heard for the whole of the clock that has just run out. */
  heard(): Promise<boolean>;
}

const RETRY_MS = 1000;
/** How long a node that stands by leaves a deadline to the one that wrote last. */
const STAND_BY_MS = 500;

/** Applies a match's deadlines. Time in which a player could not move never counts. It writes only from the match's queue. */
export class MatchClock {
  /** Players could not move for a while, so the open deadline must restart before anything else. */
  interrupted = false;
  /** No player has been heard from since an outage. */
  unattendedSinceOutage = false;
  #cancelTimer: Cancel | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly log: MatchLog,
    private readonly match: Timed,
  ) {
    log.appended.listen(() => this.#arm());
    this.#arm();
  }

  stop(): void {
    this.#cancelTimer?.();
  }

  /** Restarts the open deadline after an interruption. */
  async extend(): Promise<void> {
    const { log, runtime } = this;
    while (this.interrupted && !log.position.outcome) {
      const at = Math.max(runtime.clock.now(), log.position.at);
      this.interrupted = !(await this.#append({ type: 'extension', at }));
    }
  }

  /** Applies the deadline that has passed, unless the log turns out to have moved on. */
  async expire(at: number): Promise<void> {
    const { log, runtime } = this;
    const { deadline, turns } = log.position;
    const missed = turns.some((turn) => turn !== null);
    const dueSince = performance.now() - Math.max(0, runtime.clock.now() - (deadline ?? at));
    // A database that hangs may be holding up the move on another node, and would store this entry on waking.
    // A read shows that it answers, or fails and so restarts the clock.
    if (missed && runtime.cluster.shared && (await log.catchUp())) return;
    if (!(await this.match.heard())) await this.#append({ type: 'extension', at });
    else if (await this.#append(this.#expiry(at))) {
      const game = log.game.id;
      runtime.probes.expired.emit({ game, lateMs: at - (deadline ?? at), missed });
      runtime.probes.transitioned.emit({ game, trigger: 'deadline', ms: performance.now() - dueSince });
    }
  }

  /** If no player has returned since an outage, a deadline that would decide the match aborts it instead. */
  #expiry(at: number): Entry {
    const deadline: Entry = { type: 'deadline', at };
    const decisive = this.unattendedSinceOutage && this.#after(deadline).outcome;
    return decisive ? { type: 'abort', at, reason: 'abandoned: nobody returned after a restart' } : deadline;
  }

  #append(entry: Entry): Promise<boolean> {
    return this.log.append(entry, this.#after(entry));
  }

  #after(entry: Entry): Position {
    const next = this.log.next(entry);
    if (isRefusal(next)) throw new GameFault(next.message);
    return next;
  }

  #arm(minimumMs = 0): void {
    this.stop();
    const { position, row } = this.log;
    if (position.deadline === null) return;
    const { clock, background } = this.runtime;
    const ms = position.deadline - clock.now() + (this.match.standsBy() ? STAND_BY_MS : 0);
    this.#cancelTimer = clock.after(Math.max(ms, minimumMs), () =>
      background.run('apply a deadline', () => this.#onTimer(), { matchId: row.id }),
    );
  }

  async #onTimer(): Promise<void> {
    if (this.match.keptElsewhere() || this.runtime.cluster.databaseDown) return this.#arm(RETRY_MS);
    try {
      await this.match.wake();
      // A timer can fire a millisecond early.
      this.#arm();
    } catch (error) {
      this.#arm(RETRY_MS);
      throw error;
    }
  }
}
