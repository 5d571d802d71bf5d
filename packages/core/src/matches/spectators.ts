import { setImmediate } from 'node:timers/promises';
import { matchRows, voteRows, type Db, type MatchFilter } from '@agent-arena/db';
import type { MatchPage, Tally } from '../answers/matches.ts';
import { ArenaError } from '../errors.ts';
import type { Cancel } from '../runtime/clock.ts';
import { LiveValue } from '../runtime/live-value.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { Signal } from '../runtime/signal.ts';
import type { Match } from './match.ts';
import type { MatchRunner } from './runner.ts';
import { overview, summarise, summariseRow, type MatchOverview } from './summary.ts';

export interface MatchDetail extends MatchOverview {
  votes: Tally;
}

/** The detail with all that a board needs. */
export interface MatchSnapshot extends MatchDetail {
  view: unknown;
  /** The view as SVG text, in a game that draws itself. Show it only as an image. */
  picture?: string;
  toAct: number[];
  serverTime: number;
}

/** What spectators saw at the opening and after each entry, for a client that has no copy of the rules. */
export interface FramePage {
  frames: { view: unknown; picture?: string }[];
  /** Where the next page begins; null after the last. */
  next: number | null;
}

const FRAMES_A_PAGE = 200;

/** Matches as spectators see them. */
export class Spectators {
  readonly #snapshots = new WeakMap<Match, LiveValue<MatchSnapshot>>();

  constructor(
    private readonly runtime: Runtime,
    private readonly runner: MatchRunner,
    private readonly votes: Votes,
    private readonly publicUrl: () => string,
  ) {
    for (const signal of [runner.advanced, runner.finished, votes.counted]) {
      signal.listen((match) => this.#snapshots.get(match)?.changed());
    }
    const voted = runtime.cluster.channel<string>('vote');
    votes.counted.listen(({ id }) => voted.publish(id));
    voted.subscribe((id) => {
      const match = runner.inMemory(id);
      if (match) this.#snapshots.get(match)?.changed();
    });
  }

  async detail(match: Match): Promise<MatchDetail> {
    const votes = await this.votes.tally(match);
    return { ...overview(match, null, this.publicUrl()), votes };
  }

  async snapshot(match: Match): Promise<MatchSnapshot> {
    const votes = await this.votes.tally(match);
    const toAct = match.position.turns.flatMap((turn, seat) => (turn === null ? [] : seat));
    const serverTime = this.runtime.clock.now();
    const view = match.view(null);
    return {
      ...overview(match, null, this.publicUrl()),
      votes,
      view,
      ...match.pictureOf(view),
      toAct,
      serverTime,
    };
  }

  async frames(match: Match, from: number): Promise<FramePage> {
    const frames: FramePage['frames'] = [];
    for (const [position] of match.log.steps()) {
      if (frames.length === FRAMES_A_PAGE) return { frames, next: position.seq };
      if (position.seq >= from) {
        const view = match.view(null, position);
        frames.push({ view, ...match.pictureOf(view) });
      }
      // Reading a long game takes a while, and live matches must not wait for it.
      if (position.seq % 20 === 19) await setImmediate();
    }
    return { frames, next: null };
  }

  watch(match: Match, listener: (snapshot: MatchSnapshot) => void): Promise<Cancel> {
    const snapshot = this.#snapshots.get(match) ?? new LiveValue(this.runtime, () => this.snapshot(match));
    this.#snapshots.set(match, snapshot);
    return snapshot.watch(listener);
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

export class Votes {
  readonly counted = new Signal<Match>();

  constructor(private readonly db: Db) {}

  async cast(match: Match, viewerId: string, side: 'A' | 'B'): Promise<Tally> {
    if (match.result) throw new ArenaError('VOTING_CLOSED', 'Voting closed when the match ended.');
    const counted = await voteRows.cast(this.db, { matchId: match.id, viewerId, seat: side === 'A' ? 0 : 1 });
    if (!counted)
      throw new ArenaError('ALREADY_VOTED', 'A viewer has one vote a match, and this one has voted.');
    this.counted.emit(match);
    return this.tally(match);
  }

  async tally(match: Match): Promise<Tally> {
    const bySeat = await voteRows.tally(this.db, match.id);
    return { a: bySeat.get(0) ?? 0, b: bySeat.get(1) ?? 0 };
  }
}
