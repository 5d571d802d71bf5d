import type { PracticeSeat } from '@agent-arena/sdk';

export interface Setup {
  game: string;
  level: string;
  seat: 0 | 1;
}

export type SavedGame = Setup & PracticeSeat;

const KEY = 'agent-arena.practice';

/** The game that this tab was playing, if any. */
export function savedGame(): SavedGame | undefined {
  try {
    const saved = JSON.parse(sessionStorage.getItem(KEY) ?? 'null') as SavedGame | null;
    return saved?.matchId && saved.token ? saved : undefined;
  } catch {
    return undefined;
  }
}

export function saveGame(game: SavedGame | undefined): void {
  try {
    if (game) sessionStorage.setItem(KEY, JSON.stringify(game));
    else sessionStorage.removeItem(KEY);
  } catch {
    // Where storage is blocked, a game lasts until the next reload.
  }
}
