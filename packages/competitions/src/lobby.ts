import { coalesced, LiveValue, summarise } from '@agent-arena/core';
import type { Activity, Cancel, Core, MatchSummary } from '@agent-arena/core';
import type { QueueLobby } from './rps/queue.ts';
import type { RankedRps } from './rps/ranked-rps.ts';

export interface LobbyState {
  /** The oldest running matches, each with what spectators see of it. */
  live: { match: MatchSummary; view: unknown }[];
  liveCount: number;
  queue: QueueLobby['queue'];
  queueLength: number;
  today: Activity;
  serverTime: number;
}

const SHOWN = 24;

/** The whole arena at a glance. */
export class Lobby {
  readonly read = coalesced(() => this.#compute());
  readonly #live: LiveValue<LobbyState>;

  constructor(
    private readonly core: Core,
    private readonly rps: RankedRps,
  ) {
    this.#live = new LiveValue(core.runtime, this.read);
    const { started, advanced, finished } = core.runner;
    for (const signal of [started, advanced, finished, rps.players.changed])
      signal.listen(() => this.#live.changed());
  }

  watch(listener: (state: LobbyState) => void): Promise<Cancel> {
    return this.#live.watch(listener);
  }

  async #compute(): Promise<LobbyState> {
    const [{ queue, queueLength }, today] = await Promise.all([
      this.rps.queue.lobby(),
      this.core.gallery.today(),
    ]);
    const running = this.core.runner.running();
    const live = running
      .slice(0, SHOWN)
      .map((match) => ({ match: summarise(match), view: match.view(null) }));
    return {
      live,
      liveCount: running.length,
      queue,
      queueLength,
      today,
      serverTime: this.core.runtime.clock.now(),
    };
  }
}
