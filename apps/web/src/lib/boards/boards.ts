import type { MatchSummary } from '@agent-arena/sdk';
import type { Component } from 'svelte';
import { SvelteMap } from 'svelte/reactivity';

export interface BoardProps {
  match: MatchSummary;
  /** The game's view for spectators. */
  view: unknown;
  /** The view as SVG text, from a game that draws itself. */
  picture?: string;
  /** Absent where the feed has no deadlines, as in the lobby. */
  clock?: { deadline: string | null; serverTime: number };
  /** Also list the moves so far, below the board. */
  withHistory?: boolean;
  /** Where the person at this screen sits, for the whole game, so that controls keep focus between turns. */
  seat?: number;
  /** Present while a person is to move. */
  play?: { legal: readonly unknown[] | null; choose(choice: unknown): void };
}

export interface About {
  /** What each seat plays as. */
  sides?: readonly [string, string];
  /** How a person makes a move. */
  hint?: string;
  /** A label for each move that led to a view. A round of sealed choices counts as one move. */
  moves?(view: unknown): string[];
  /** The game is played in the site's rooms. */
  rooms?: boolean;
}

export const KEYS = 'By keyboard, use the arrow keys and Enter.';

type Board = Component<BoardProps>;

// A game's board is `{game id}/board.svelte`, in a chunk of its own.
const sources = import.meta.glob<Board>('./*/board.svelte', { import: 'default' });
const loaded = new SvelteMap<string, Board>();

/** Only built-in games have boards, and the browser has the rules of those too. */
export const hasBoard = (game: string): boolean => `./${game}/board.svelte` in sources;

/** Undefined until it has loaded, and for a game without one. */
export function boardOf(game: string): Board | undefined {
  return loaded.get(game);
}

/** Pages await this, so that the server renders their boards. One that fails to load leaves the plain view. */
export async function loadBoard(game: string): Promise<void> {
  const board = await sources[`./${game}/board.svelte`]?.().catch(() => undefined);
  if (board) loaded.set(game, board);
}

export type Side = 0 | 1;

export const SIDES = [0, 1] as const;

/** The class that gives a seat its corner's colour. */
export const cornerOf = (seat: number): string => (seat % 2 ? 'side-b' : 'side-a');
