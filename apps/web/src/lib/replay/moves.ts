import type { ViewOf } from '@agent-arena/sdk';

const fieldOf = (view: unknown, name: string): unknown => (view as Record<string, unknown> | null)?.[name];

/** A board game's moves so far. Undefined for other games. */
export function tokensOf(view: unknown): string[] | undefined {
  const moves = fieldOf(view, 'moves');
  return Array.isArray(moves) ? moves.map(String) : undefined;
}

/** A label for each move that led to this view, if it keeps them. A round of sealed choices counts as one move. */
export function movesOf(game: string, view: unknown): string[] | undefined {
  if (game === 'mana')
    return (view as ViewOf<'mana'>).rounds.map(({ unitIndexes: [a, b] }) => `Unit ${a} – Unit ${b}`);
  if (game !== 'rps') return tokensOf(view);
  const word = (hand: string | null) => (hand ? hand.charAt(0) + hand.slice(1).toLowerCase() : 'None');
  return (view as ViewOf<'rps'>).rounds.map(({ moveA, moveB }) => `${word(moveA)} – ${word(moveB)}`);
}

/** The move that an address asks for. */
export function moveIn({ searchParams }: URL): number | undefined {
  const text = searchParams.get('move') ?? '';
  return /^\d{1,6}$/.test(text) ? Number(text) : undefined;
}
