import { matchRows, type Db, type MatchRow } from '@agent-arena/db';
import { findVersion, GameFault, z, type Catalog, type Game } from '@agent-arena/rules';
import { ArenaError } from './errors.ts';

export function gameOf(catalog: Catalog, id: string): Game {
  const game = catalog.get(id);
  if (game) return game;
  const games = [...catalog.keys()];
  const message = `There is no game ${JSON.stringify(id.slice(0, 80))}. The games are: ${games.join(', ')}.`;
  throw new ArenaError('NOT_FOUND', message, { games });
}

export function gameForTwo(catalog: Catalog, id: string): Game {
  const game = gameOf(catalog, id);
  if (game.seats.min === 2) return game;
  throw new ArenaError('BAD_REQUEST', `game: ${game.id} is not for two`, { field: 'game' });
}

/** Refuses an id that is neither in the catalog nor in the history. A plugin's matches and ladder outlive it. */
export async function checkEverPlayed(db: Db, catalog: Catalog, id: string): Promise<void> {
  if (!catalog.has(id) && (await matchRows.list(db, { game: id }, 1)).length === 0) gameOf(catalog, id);
}

/** The rules of a stored match. If the arena no longer has them, every member of the result throws and says so. */
export function rulesOf(catalog: Catalog, { game: id, gameVersion: version, seats }: MatchRow): Game {
  const found = findVersion(catalog, id, version);
  if (found) return found;
  const gone = (): never => {
    throw new GameFault(`this arena no longer has version ${version} of ${id}`);
  };
  return {
    id,
    version,
    title: id,
    rules: '',
    seats: { min: seats.length, max: seats.length },
    moveSchema: z.unknown(),
    options: gone,
    setup: gone,
    toAct: gone,
    clock: gone,
    move: gone,
    expire: gone,
    forfeit: gone,
    outcome: gone,
    view: gone,
    legal: gone,
    house: { levels: [], defaultLevel: '', choose: gone },
  };
}
