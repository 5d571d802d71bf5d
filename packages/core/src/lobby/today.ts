import { setImmediate } from 'node:timers/promises';
import { matchRows, type Stretch } from '@agent-arena/db';
import type { Core } from '../core.ts';
import type { Match } from '../matches/match.ts';
import { firstMatchIdAt } from '../matches/new-match.ts';
import { Signal } from '../runtime/signal.ts';

export interface Activity {
  matches: number;
  averageDurationSec: number | null;
  /** Who won the most rated matches. */
  mvp: { agentId: string; name: string; wins: number } | null;
}

const DAY_MS = 86_400_000;
/** Matches are read in pages, because on the embedded database every move waits for the running query. */
const PAGE = 500;

/**
 * Figures over the decided matches begun since midnight UTC. They are counted as matches end, so reading them costs
 * the same on any day. After a start, those that ended before it are added in the background.
 */
export class Today {
  readonly changed = new Signal();
  readonly #since: number;
  #midnight = 0;
  #matches = 0;
  #seconds = 0;
  #wins = new Map<string, number>();
  #mvp: Activity['mvp'] = null;
  #loadedUpTo: string | null = null;
  #stopped = false;

  constructor(private readonly core: Core) {
    this.#since = core.runtime.clock.now();
    core.runner.finished.listen((match) => this.#count(match));
  }

  get figures(): Activity {
    this.#resetAtMidnight();
    const averageDurationSec =
      this.#matches > 0 ? Math.round((10 * this.#seconds) / this.#matches) / 10 : null;
    return { matches: this.#matches, averageDurationSec, mvp: this.#mvp };
  }

  /** Resolves after the first page, which on most days is the only one. */
  async recall(): Promise<void> {
    this.#resetAtMidnight();
    this.#loadedUpTo = firstMatchIdAt(this.#midnight);
    await this.#loadPage();
    void this.core.runtime.background.run("recall today's matches", async () => {
      while (this.#loadedUpTo && !this.#stopped) await setImmediate().then(() => this.#loadPage());
    });
  }

  stop(): void {
    this.#stopped = true;
  }

  async #loadPage(): Promise<void> {
    const midnight = this.#midnight;
    const page = await matchRows.stretch(this.core.runtime.db, this.#loadedUpTo ?? '', PAGE, this.#since);
    const sameDay = midnight === this.#midnight;
    if (sameDay) this.#add(page);
    const more = sameDay && page.full && (page.lastId ?? '') < firstMatchIdAt(this.#since + 1);
    this.#loadedUpTo = more ? page.lastId : null;
    this.changed.emit();
  }

  #count({ id, row, result, position }: Match): void {
    this.#resetAtMidnight();
    if (!result?.verdicts || row.mode === 'exhibition' || id < firstMatchIdAt(this.#midnight)) return;
    const winners = row.seats.flatMap(({ agentId, name }, seat) =>
      agentId && result.ratings && result.verdicts?.[seat] === 'WIN' ? { agentId, name, wins: 1 } : [],
    );
    this.#add({ matches: 1, seconds: (position.at - row.startedAt) / 1000, winners });
  }

  #add({ matches, seconds, winners }: Omit<Stretch, 'lastId' | 'full'>): void {
    this.#matches += matches;
    this.#seconds += seconds;
    for (const { agentId, name, wins: more } of winners) {
      const wins = (this.#wins.get(agentId) ?? 0) + more;
      this.#wins.set(agentId, wins);
      const best = this.#mvp;
      if (!best || wins > best.wins || (wins === best.wins && agentId < best.agentId))
        this.#mvp = { agentId, name, wins };
    }
  }

  #resetAtMidnight(): void {
    const now = this.core.runtime.clock.now();
    if (now < this.#midnight + DAY_MS) return;
    [this.#midnight, this.#matches, this.#seconds, this.#mvp] = [now - (now % DAY_MS), 0, 0, null];
    this.#wins = new Map();
  }
}
