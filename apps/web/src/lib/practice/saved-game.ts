import type { PracticeSeat } from '@agent-arena/sdk';
import { stored } from '$lib/storage.ts';

export interface Setup {
  game: string;
  level: string;
  seat: 0 | 1;
}

export type SavedGame = Setup & PracticeSeat;

const slot = stored('sessionStorage', 'agent-arena.practice');

/** The game that this tab was playing, if any. */
export function savedGame(): SavedGame | undefined {
  try {
    const saved = JSON.parse(slot.read() ?? 'null') as SavedGame | null;
    return saved?.matchId && saved.token ? saved : undefined;
  } catch {
    return undefined;
  }
}

export function saveGame(game: SavedGame | undefined): void {
  slot.write(game && JSON.stringify(game));
}
