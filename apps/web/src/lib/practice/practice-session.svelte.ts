import type { ChoiceOf, MatchSnapshot, PracticeSeat, Spectator, Turn } from '@agent-arena/sdk';
import { loadBoard, type BoardProps } from '$lib/boards/boards.ts';
import { messageOf } from '$lib/format.ts';
import { stored } from '$lib/storage.ts';

export interface Setup {
  game: string;
  level: string;
  seat: 0 | 1;
}

export type SavedGame = Setup & PracticeSeat;

const gameStore = stored('sessionStorage', 'agent-arena.practice');

/** The game that this tab was playing, if any. */
export function savedGame(): SavedGame | undefined {
  try {
    const saved = JSON.parse(gameStore.read() ?? 'null') as SavedGame | null;
    return saved?.matchId && saved.token ? saved : undefined;
  } catch {
    return undefined;
  }
}

export function saveGame(game: SavedGame | undefined): void {
  gameStore.write(game && JSON.stringify(game));
}

/** A user's game against the house. The SDK plays it, with a bot function that waits for the user's click. */
export class PracticeSession {
  snapshot = $state.raw<MatchSnapshot>();
  /** Set while the user is to move. It has its own view, because the snapshot may lag behind the turn. */
  turn = $state.raw<{ view: unknown; picture?: string; play: BoardProps['play'] }>();
  failure = $state<string>();
  readonly #arena: Spectator;
  readonly #saved: SavedGame;

  constructor(arena: Spectator, saved: SavedGame) {
    this.#arena = arena;
    this.#saved = saved;
  }

  /** Plays until the game ends or `signal` aborts. */
  async run(signal: AbortSignal): Promise<void> {
    const { game } = this.#saved;
    try {
      await loadBoard(game);
      await Promise.all([
        this.#watch(signal),
        this.#arena.practice.play(game, this.#saved, (turn) => this.#ask(turn), { signal }),
      ]);
    } catch (error) {
      if (!signal.aborted) this.failure = messageOf(error);
    } finally {
      this.turn = undefined;
    }
  }

  async resign(): Promise<void> {
    await this.#arena.practice
      .resign(this.#saved)
      .catch((error: unknown) => (this.failure = messageOf(error)));
  }

  async #watch(signal: AbortSignal): Promise<void> {
    for await (const snapshot of this.#arena.watch(this.#saved.matchId, { signal })) {
      this.snapshot = snapshot;
      if (snapshot.match.result) saveGame(undefined);
    }
  }

  #ask({ view, picture, legal, signal }: Turn<string>): Promise<ChoiceOf<string>> {
    return new Promise((resolve, reject) => {
      const choose = (choice: unknown): void => {
        // Without this, the board would go back a move until the next snapshot arrived.
        if (this.snapshot) this.snapshot = { ...this.snapshot, view, picture };
        this.turn = undefined;
        resolve(choice as ChoiceOf<string>);
      };
      this.turn = { view, picture, play: { legal, choose } };
      signal.addEventListener('abort', () => {
        if (this.turn?.view === view) this.turn = undefined;
        reject(new Error('The turn is over'));
      });
    });
  }
}
