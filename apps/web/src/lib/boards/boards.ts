import type { MatchSummary } from '@agent-arena/sdk';
import type { Component } from 'svelte';
import { SvelteMap } from 'svelte/reactivity';

export interface BoardProps {
  match: MatchSummary;
  /** The game's view for spectators. */
  view: unknown;
  /** The view as SVG text, from a game that draws itself. */
  picture?: string;
  /** It is absent where no deadline is known. */
  clock?: { deadline: string | null; serverTime: number };
  /** Also list the moves so far, below the board. */
  withHistory?: boolean;
  /** The user's seat. It is set between turns too, so that the controls stay and keep the focus. */
  seat?: number;
  /** It is present only while the user is to move. */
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

/** Only built-in games have boards, so this also tells whether the browser has the game's rules. */
export const hasBoard = (game: string): boolean => `./${game}/board.svelte` in sources;

/** Returns undefined until the board has loaded, and for a game that has none. */
export function boardOf(game: string): Board | undefined {
  return loaded.get(game);
}

/** Pages await this, so that the server renders their boards. If a board fails to load, the plain one is shown. */
export async function loadBoard(game: string): Promise<void> {
  const board = await sources[`./${game}/board.svelte`]?.().catch(() => undefined);
  if (board) loaded.set(game, board);
}

export type Side = 0 | 1;

export const SIDES = [0, 1] as const;

/** The CSS class that gives a seat its colour. */
export const sideClass = (seat: number): string => (seat % 2 ? 'side-b' : 'side-a');
