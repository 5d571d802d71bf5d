import { setImmediate } from 'node:timers/promises';
import { conductRows, driverError, flagRows, isOutage, type ActiveAgent } from '@agent-arena/db';
import type { Core } from '../core.ts';
import { firstMatchIdAt } from '../matches/new-match.ts';
import type { Cancel } from '../runtime/clock.ts';
import { Serial } from '../runtime/serial.ts';
import { Detector } from './detector.ts';

const PERIOD_MS = 5 * 60_000;
const CATCH_UP_MS = 10_000;
/** A match can be stored well after it was given its id, so the cursor keeps this far behind the present. */
const LAG_MS = 5 * 60_000;
/** Pages are small, because on the embedded database no move is stored while a query runs. */
const PAGE = 1000;
/**
 * A pass reads many pages, since checking the agents costs more than finding them. A request reads fewer, as the
 * operator waits.
 */
const PAGES_A_PASS = 500;
const PAGES_A_REQUEST = 100;
/** After this many pages, asking whether each agent played is cheaper than reading the seats of every match. */
const FULL_PAGES = 2;
const AGENTS_A_PASS = 2000;
const NEWEST_MATCHES = 5000;

/**
 * Reads the stored matches from a stored cursor onwards, and passes their agents to the detector. Repeating a step
 * is harmless.
 */
export class Review {
  readonly #detector: Detector;
  readonly #passes = new Serial();
  #stopped = false;

  constructor(private readonly core: Core) {
    this.#detector = new Detector(core);
  }

  start(): Cancel {
    const { clock, background, cluster } = this.core.runtime;
    const tick = async (): Promise<void> => {
      let waitMs = PERIOD_MS;
      await background.run('look for flags', async () => {
        if (cluster.leading && !(await this.#passes.run(() => this.#pass(PAGES_A_PASS))))
          waitMs = CATCH_UP_MS;
      });
      if (!this.#stopped) cancel = clock.after(waitMs, tick);
    };
    let cancel = clock.after(PERIOD_MS, tick);
    return () => {
      this.#stopped = true;
      cancel();
    };
  }

  /**
   * Runs a pass, and then checks the matches that are too new for the cursor. Resolves with true if none was
   * left out.
   */
  bringUpToDate(): Promise<boolean> {
    const { db, clock } = this.core.runtime;
    return this.#passes.run(async () => {
      const [after, before] = [firstMatchIdAt(clock.now() - LAG_MS), firstMatchIdAt(clock.now() + LAG_MS)];
      const caughtUp = await this.#pass(PAGES_A_REQUEST, after);
      const { count, activeAgents } = await conductRows.between(db, {
        after,
        before,
        limit: NEWEST_MATCHES,
        newest: true,
      });
      await this.#check(activeAgents);
      return caughtUp && count < NEWEST_MATCHES;
    });
  }

  /** Resolves with true if the cursor reached `horizon`. */
  async #pass(
    pages: number,
    horizon = firstMatchIdAt(this.core.runtime.clock.now() - LAG_MS),
  ): Promise<boolean> {
    const { db } = this.core.runtime;
    const cursor = await flagRows.cursor(db, horizon);
    let { through, behind } = cursor;
    if (!behind && cursor.unfinished.length === 0) return true;

    const seen = new Map<string, ActiveAgent>();
    const unfinished: string[] = [];
    const note = (stretch: conductRows.MatchScan): void => {
      unfinished.push(...stretch.unfinished);
      for (const { agentId, ranked, lapseId } of stretch.activeAgents) {
        const before = seen.get(agentId);
        seen.set(agentId, {
          agentId,
          ranked: ranked || (before?.ranked ?? false),
          // A match that finished late may complete a run of timeouts with matches that the cursor has already
          // passed.
          lapseId: lapseId ? later(lapseId, cursor.through) : (before?.lapseId ?? null),
        });
      }
    };
    if (cursor.unfinished.length > 0) note(await conductRows.among(db, cursor.unfinished));
    let lapsesOnly = false;
    for (let page = 0; behind && page < pages && seen.size < AGENTS_A_PASS && !this.#stopped; page++) {
      lapsesOnly = page >= FULL_PAGES;
      const stretch = await conductRows.between(db, {
        after: through,
        before: horizon,
        limit: PAGE,
        lapsesOnly,
      });
      note(stretch);
      through = stretch.lastId ?? through;
      behind = stretch.count === PAGE;
      await setImmediate();
    }
    for (const agentId of lapsesOnly ? await conductRows.activeBetween(db, cursor.through, through) : [])
      seen.set(agentId, { agentId, ranked: true, lapseId: seen.get(agentId)?.lapseId ?? null });
    await this.#check([...seen.values()]);
    if (!this.#stopped) await flagRows.saveCursor(db, { through, unfinished });
    return !behind;
  }

  async #check(activeAgents: ActiveAgent[]): Promise<void> {
    for (const agent of activeAgents) {
      if (this.#stopped) return;
      // One unreadable match must not hold the cursor back for ever.
      await this.#detector.check(agent).catch((error: unknown) => {
        if (isOutage(error)) throw error;
        this.core.runtime.log.error(
          { agentId: agent.agentId, err: driverError(error) },
          'Could not check an agent',
        );
      });
      await setImmediate();
    }
  }
}

const later = (a: string, b: string): string => (a > b ? a : b);
