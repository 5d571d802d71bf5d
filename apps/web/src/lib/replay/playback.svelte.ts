import type { MatchSnapshot, Spectator } from '@agent-arena/sdk';
import { messageOf } from '$lib/format.ts';
import { boardMovesOf, loadFrames, movesOf, type MoveFrames } from './frames.ts';

export interface PastPosition {
  move: number;
  view: unknown;
  picture?: string;
}

const PACE_MS = { board: 700, other: 1400 };

/** Tracks which move of a match is on the board. It uses effects, so create it while a component initialises. */
export class Playback {
  playing = $state(false);
  failure = $state<string>();
  /** The earlier move that the user asked for. While it is undefined, the board follows the match. */
  wanted = $state<number>();
  #frames = $state.raw<MoveFrames>([]);
  #linked = $state.raw<PastPosition>();
  #loading = $state(false);
  readonly #snapshot: () => MatchSnapshot;

  /** @param linked The position that the server rendered for a link to a move. */
  constructor(arena: () => Spectator, snapshot: () => MatchSnapshot, linked?: PastPosition) {
    this.#snapshot = snapshot;
    this.#linked = linked;
    this.wanted = linked?.move;

    $effect(() => {
      // Without moves in its view, a game's length is known from its replay only.
      const uncounted = snapshot().match.result && !movesOf(snapshot().match.game, snapshot().view);
      const needed = this.wanted ?? (uncounted ? 0 : -1);
      if (needed >= this.#frames.length && !this.#loading && !this.failure) void this.#load(arena());
    });
    $effect(() => {
      if (!this.playing || this.waiting) return;
      const next = this.move + 1;
      const timer = setTimeout(
        () => this.#show(next),
        PACE_MS[boardMovesOf(snapshot().view) ? 'board' : 'other'],
      );
      return () => clearTimeout(timer);
    });
  }

  get moves(): string[] {
    const { match, view } = this.#snapshot();
    return movesOf(match.game, view) ?? this.#frames.slice(1).map((_, index) => `Step ${index + 1}`);
  }

  get move(): number {
    return this.wanted ?? this.moves.length;
  }

  /** The earlier position to draw, if any. */
  get past(): PastPosition | undefined {
    const move = this.wanted;
    if (move === undefined) return undefined;
    const frame = this.#frames[move];
    return frame ? { move, ...frame } : this.#linked;
  }

  get waiting(): boolean {
    return this.wanted !== this.past?.move;
  }

  seek(move: number): void {
    this.playing = false;
    this.#show(move);
  }

  toggle(): void {
    if (this.playing) return void (this.playing = false);
    this.playing = true;
    this.#show(this.wanted ?? 0);
  }

  #show(move: number): void {
    const target = Math.max(0, move);
    this.failure = undefined;
    this.wanted = target < this.moves.length ? target : undefined;
    if (this.wanted === undefined) [this.playing, this.#linked] = [false, undefined];
  }

  async #load(arena: Spectator): Promise<void> {
    this.#loading = true;
    try {
      this.#frames = await loadFrames(arena, this.#snapshot());
      if ((this.wanted ?? 0) >= this.#frames.length) throw new Error('It lacks that move.');
    } catch (error) {
      this.failure = messageOf(error);
      this.playing = false;
    } finally {
      this.#loading = false;
    }
  }
}
