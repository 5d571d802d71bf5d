import type { Db } from '../database.ts';
import type { Append, Finish, Seating } from './batch-writes.ts';
import { keyOf, readForUpdate, type RatingRow } from './ratings.ts';

/** Ratings that the caller knows to be current, by `keyOf`. Only the sole writer of a database can. */
export type Known = Pick<Map<string, RatingRow>, 'get'>;

export interface RatedEndings {
  finishes: Finish[];
  ratings: RatingRow[];
  seatings: Seating[];
}

/** Works out the endings in order, so that an agent's second sees its first. */
export async function rateEndings(
  db: Db,
  lock: boolean,
  appends: Append[],
  known?: Known,
): Promise<RatedEndings> {
  const rated = appends.flatMap(
    ({ ending }) => ending?.agentIds.map((agentId) => ({ game: ending.game, agentId })) ?? [],
  );
  const unknown = rated.filter((player) => !known?.get(keyOf(player)));
  const read = unknown.length > 0 ? await readForUpdate(db, unknown, lock) : undefined;
  const ratings = new Map<string, RatingRow>();
  const current = (key: string): RatingRow | undefined =>
    ratings.get(key) ?? read?.get(key) ?? known?.get(key);
  const finishes: Finish[] = [];
  const seatings: Seating[] = [];
  for (const { matchId, entry, ending } of appends) {
    if (!ending) continue;
    const { game, agentIds, seated } = ending;
    const { result, after } = ending.rate(
      agentIds.flatMap((agentId) => current(keyOf({ game, agentId })) ?? []),
    );
    for (const row of after) ratings.set(keyOf(row), row);
    finishes.push({ id: matchId, at: entry.at, result });
    for (const agentId of seated) seatings.push({ agentId, matchId, type: 'MATCH_FINISHED', at: entry.at });
  }
  return { finishes, ratings: [...ratings.values()], seatings };
}
