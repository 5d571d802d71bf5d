import type { Game } from '@agent-arena/rules';
import { ArenaError } from './errors.ts';

export type Catalog = ReadonlyMap<string, Game>;

export function gameOf(catalog: Catalog, id: string): Game {
  const game = catalog.get(id);
  if (game) return game;
  const games = [...catalog.keys()];
  const message = `There is no game ${JSON.stringify(id.slice(0, 80))}. The games are: ${games.join(', ')}.`;
  throw new ArenaError('NOT_FOUND', message, { games });
}
