import { matchRows, type MatchFilter } from '@agent-arena/db';
import type { Cancel } from '../runtime/clock.ts';
import { LiveValue } from '../runtime/live-value.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Match } from './match.ts';
import type { MatchRunner } from './runner.ts';
import { snapshot, type MatchSnapshot } from './snapshot.ts';
import { summarise, summariseRow, type MatchSummary } from './summary.ts';
import type { Tally, Votes } from './votes.ts';

export interface MatchDetail extends MatchSnapshot {
  votes: Tally;
}

/** The detail with all that a board needs. */
export interface MatchScene extends MatchDetail {
  view: unknown;
  toAct: number[];
  serverTime: number;
}

export interface MatchPage {
  matches: MatchSummary[];
  nextCursor: string | null;
}

/** Matches as spectators see them. */
export class Spectators {
  readonly #scenes = new WeakMap<Match, LiveValue<MatchScene>>();

  constructor(
    private readonly runtime: Runtime,
    private readonly runner: MatchRunner,
    private readonly votes: Votes,
    private readonly publicUrl: () => string,
  ) {
    for (const signal of [runner.advanced, runner.finished, votes.counted]) {
      signal.listen((match) => this.#scenes.get(match)?.changed());
    }
    const voted = runtime.cluster.channel<string>('vote');
    votes.counted.listen(({ id }) => voted.publish(id));
    voted.subscribe((id) => {
      const match = runner.inMemory(id);
      if (match) this.#scenes.get(match)?.changed();
    });
  }

  async detail(match: Match): Promise<MatchDetail> {
    const votes = await this.votes.tally(match);
    return { ...snapshot(match, null, this.publicUrl()), votes };
  }

  async scene(match: Match): Promise<MatchScene> {
    const votes = await this.votes.tally(match);
    const toAct = match.position.turns.flatMap((turn, seat) => (turn === null ? [] : seat));
    const serverTime = this.runtime.clock.now();
    return { ...snapshot(match, null, this.publicUrl()), votes, view: match.view(null), toAct, serverTime };
  }

  watch(match: Match, listener: (scene: MatchScene) => void): Promise<Cancel> {
    const scene = this.#scenes.get(match) ?? new LiveValue(this.runtime, () => this.scene(match));
    this.#scenes.set(match, scene);
    return scene.watch(listener);
  }

  async list(filter: MatchFilter, limit: number): Promise<MatchPage> {
    const rows = await matchRows.list(this.runtime.db, filter, limit + 1);
    if (rows.some(({ result }) => !result)) await this.runner.level();
    const matches = rows.slice(0, limit).map((row) => {
      const running = row.result ? undefined : this.runner.inMemory(row.id);
      return running ? summarise(running) : summariseRow(row);
    });
    return { matches, nextCursor: rows.length > limit ? (matches.at(-1)?.id ?? null) : null };
  }
}
