const TITLES: Record<string, string> = { rps: 'Rock-paper-scissors' };

export function gameTitle(game: string): string {
  return TITLES[game] ?? game;
}
