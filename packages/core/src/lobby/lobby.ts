import type { Game } from '@agent-arena/rules';
import type { MatchSummary } from '../answers/matches.ts';
import type { Channel } from '../cluster/pubsub.ts';
import type { Core } from '../core.ts';
import type { Match } from '../matches/match.ts';
import { summarise } from '../matches/summary.ts';
import { iso, type Cancel } from '../runtime/clock.ts';
import { LiveValue } from '../runtime/live-value.ts';
import { coalesced } from '../runtime/serial.ts';
import { Exhibitions, isExhibition } from './exhibitions.ts';
import { Today, type Activity } from './today.ts';

export interface LiveMatch {
  match: MatchSummary;
  /** What spectators see. */
  view: unknown;
  /** The view as SVG text, in a game that draws itself. */
  picture?: string;
  deadline: string | null;
}

export interface GameQueue {
  game: string;
  length: number;
  waiting: { agentId: string; name: string; elo: number; waitingSec: number }[];
}

export interface LobbyState {
  /** The best running matches first: ranked ones, then by their players' ratings. */
  live: LiveMatch[];
  liveCount: number;
  /** A match between house bots, shown while nobody else plays. It counts in none of the figures. */
  exhibition: LiveMatch | null;
  /** There is one queue for each game. */
  queues: GameQueue[];
  today: Activity;
  serverTime: number;
}

const SHOWN = 24;

/** Summarises the arena: its running matches, its queues and today's figures. */
export class Lobby {
  readonly read = coalesced(() => this.#compute());
  readonly today: Today;
  readonly #live: LiveValue<LobbyState>;
  readonly #queueChanges: Channel<null>;
  readonly #exhibitions: Exhibitions | undefined;

  constructor(
    private readonly core: Core,
    { exhibitions }: { exhibitions: boolean },
  ) {
    this.today = new Today(core);
    this.#live = new LiveValue(core.runtime, this.read);
    this.#exhibitions = exhibitions ? new Exhibitions(core, () => this.#live.watched) : undefined;
    const { started, advanced, finished } = core.runner;
    const changed = (): void => this.#live.changed();
    for (const signal of [started, advanced, finished, this.today.changed]) signal.listen(changed);

    const { cluster } = core.runtime;
    this.#queueChanges = cluster.channel('queues');
    this.#queueChanges.subscribe(changed);
    cluster.refreshRegularly(changed);
    core.matchmaker.changed.listen(() => this.queuesChanged());
  }

  /** Call this when the agents that wait for a match may have changed. */
  queuesChanged(): void {
    this.#live.changed();
    this.#queueChanges.publish(null);
  }

  async watch(listener: (state: LobbyState) => void): Promise<Cancel> {
    const cancel = await this.#live.watch(listener);
    void this.#exhibitions?.consider();
    return cancel;
  }

  async #compute(): Promise<LobbyState> {
    const { catalog, runner, runtime } = this.core;
    const queues = await Promise.all([...catalog.values()].map((game) => this.#queueOf(game)));
    const running = runner.running().filter((match) => !isExhibition(match));
    const exhibition = this.#exhibitions?.current;
    return {
      live: running
        .sort((a, b) => appeal(b) - appeal(a))
        .slice(0, SHOWN)
        .map(present),
      liveCount: running.length,
      exhibition: exhibition ? present(exhibition) : null,
      queues,
      today: this.today.figures,
      serverTime: runtime.clock.now(),
    };
  }

  async #queueOf(game: Game): Promise<GameQueue> {
    const all = (await this.core.matchmaker.waiting(game)).filter(({ opponentId }) => opponentId === null);
    const now = this.core.runtime.clock.now();
    const waiting = all.slice(0, SHOWN).map(({ agentId, name, elo, joinedAt }) => {
      return { agentId, name, elo, waitingSec: Math.floor((now - joinedAt) / 1000) };
    });
    return { game: game.id, length: all.length, waiting };
  }
}

function present(match: Match): LiveMatch {
  const view = match.view(null);
  return { match: summarise(match), view, ...match.pictureOf(view), deadline: iso(match.position.deadline) };
}

function appeal({ row: { mode, seats } }: Match): number {
  const strength = seats.reduce((sum, { elo }) => sum + (elo ?? 0), 0) / seats.length;
  return mode === 'ranked' ? strength + 10_000 : strength;
}
