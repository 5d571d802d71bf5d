import { batchRows, matchRows, ticketRows, type WaitingTicket } from '@agent-arena/db';
import type { Game } from '@agent-arena/games';
import type { MatchRunner } from '../matches/runner.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { coalesced } from '../runtime/serial.ts';

export interface MatchmakingSettings {
  /** The most ranked matches of one game that run at once; null for no cap. */
  maxLiveMatches: number | null;
}

/** Turns waiting tickets into matches, first come, first served. */
export class Matchmaker {
  readonly #passes = new Map<Game, () => Promise<void>>();

  constructor(
    private readonly runtime: Runtime,
    private readonly runner: MatchRunner,
    private readonly settings: MatchmakingSettings,
  ) {
    if (settings.maxLiveMatches !== null) runner.finished.listen(({ game }) => void this.pair(game));
  }

  /** Resolves when every ticket stored before the call has been considered. Never rejects. */
  pair(game: Game): Promise<void> {
    const pass = this.#passes.get(game) ?? coalesced(() => this.#pass(game));
    this.#passes.set(game, pass);
    return this.runtime.background.run('pair waiting agents', pass, { game: game.id });
  }

  async #pass(game: Game): Promise<void> {
    const waiting = await ticketRows.waiting(this.runtime.db, game.id, this.runtime.clock.now());
    const size = game.seats.min;
    const count = Math.min(Math.floor(waiting.length / size), await this.#room(game));
    const tables = Array.from({ length: count }, (_, index) =>
      waiting.slice(index * size, (index + 1) * size),
    );
    const seated = await Promise.all(tables.map((table) => this.#seat(game, table)));
    if (seated.includes(false)) await this.#pass(game);
  }

  async #room(game: Game): Promise<number> {
    const { maxLiveMatches } = this.settings;
    if (maxLiveMatches === null) return Infinity;
    return Math.max(0, maxLiveMatches - (await matchRows.countRunning(this.runtime.db, game.id, 'ranked')));
  }

  /** False if somebody left, or was paired elsewhere, in the meantime. */
  async #seat(game: Game, table: WaitingTicket[]): Promise<boolean> {
    const seats = table.map(({ agentId, name, elo }) => ({ agentId, name, elo }));
    try {
      await this.runner.start({ game, mode: 'ranked', seats, ticketIds: table.map(({ id }) => id) });
      return true;
    } catch (error) {
      if (error instanceof batchRows.TicketGone) return false;
      throw error;
    }
  }
}
