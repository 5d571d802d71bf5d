import { aboutOf } from '$lib/boards/about.ts';

const fieldOf = (view: unknown, name: string): unknown => (view as Record<string, unknown> | null)?.[name];

/** A board game's moves so far. Undefined for other games. */
export function tokensOf(view: unknown): string[] | undefined {
  const moves = fieldOf(view, 'moves');
  return Array.isArray(moves) && Array.isArray(fieldOf(view, 'legal')) ? moves.map(String) : undefined;
}

/** A label for each move that led to this view, if it keeps them.  */
export function movesOf(game: string, view: unknown): string[] | undefined {
  return view === null ? [] : (aboutOf(game).moves ?? tokensOf)(view);
}

/** The move that an address asks for. */
export function moveIn({ searchParams }: URL): number | undefined {
  const text = searchParams.get('move') ?? '';
  return /^\d{1,6}$/.test(text) ? Number(text) : undefined;
}
