import { INITIAL_ELO } from '@agent-arena/rules';
import { and, count, eq, getTableColumns, isNull, sql, type SQL } from 'drizzle-orm';
import { asArray, asTable } from '../as-table.ts';
import { rowsOf, type Db } from '../database.ts';
import { agents, INITIAL_MU, ratings } from '../schema/agents.ts';

export type RatingRow = typeof ratings.$inferSelect;
/** What a ladder is ordered by. */
export type Measure = 'elo' | 'mu';
/** A place on a ladder: higher values first, then by agent id. */
export interface Rung {
  value: number;
  agentId: string;
}

// Negated so that one row comparison walks the ladder's index.
const order = (by: Measure): SQL => sql`(-${ratings[by]}), ${ratings.agentId}`;
const rung = ({ value, agentId }: Rung): SQL => sql`(${-value}, ${agentId})`;
// Read once a query, from a partial index, and then only a hash probe a row.
const notBanned = (): SQL =>
  sql`${ratings.agentId} not in (select id from agents where banned_at is not null)`;

export async function find(db: Db, game: string, agentId: string): Promise<RatingRow | undefined> {
  const [row] = await db
    .select()
    .from(ratings)
    .where(and(eq(ratings.game, game), eq(ratings.agentId, agentId)));
  return row;
}

type Player = Pick<RatingRow, 'game' | 'agentId'>;
type Figures = [
  elo: number,
  mu: number,
  sigma: number,
  wins: number,
  losses: number,
  draws: number,
  tallies: RatingRow['tallies'],
  seatBalance: number,
  earlyForfeits: RatingRow['earlyForfeits'],
];

const NEWCOMER: Figures = [INITIAL_ELO, INITIAL_MU, INITIAL_MU / 3, 0, 0, 0, {}, 0, {}];

export const keyOf = ({ game, agentId }: Player): string => `${game} ${agentId}`;

/** By `keyOf`, with a newcomer's for whoever has none. Locks are taken in one fixed order, so that two nodes cannot deadlock. */
export async function readForUpdate(
  db: Db,
  players: Player[],
  lock: boolean,
): Promise<Map<string, RatingRow>> {
  const wanted = asTable('w', players, { agent_id: ({ agentId }) => agentId, game: ({ game }) => game });
  const columns = sql.raw(
    `game || ' ' || agent_id as key,
     concat_ws(',', elo, mu, sigma, wins, losses, draws, tallies, seat_balance, early_forfeits) as figures`,
  );
  const rows = await rowsOf<{ key: string; figures: string }>(
    db,
    lock
      ? sql`insert into ratings (agent_id, game, elo) select distinct agent_id, game, ${INITIAL_ELO}::int from ${wanted}
            order by 1, 2 on conflict (agent_id, game) do update set wins = ratings.wins returning ${columns}`
      : sql`select ${columns} from ${wanted} join ratings using (agent_id, game)`,
  );
  const stored = new Map(rows.map(({ key, figures }) => [key, JSON.parse(`[${figures}]`) as Figures]));
  return new Map(
    players.map(({ game, agentId }) => {
      const key = keyOf({ game, agentId });
      const [elo, mu, sigma, wins, losses, draws, tallies, seatBalance, earlyForfeits] =
        stored.get(key) ?? NEWCOMER;
      return [
        key,
        { game, agentId, elo, mu, sigma, wins, losses, draws, tallies, seatBalance, earlyForfeits },
      ];
    }),
  );
}

/** In the order in which `readForUpdate` locks. */
export async function enrol(db: Db, game: string, agentIds: string[]): Promise<void> {
  await db.execute(sql`insert into ratings (agent_id, game, elo)
    select unnest(${asArray(agentIds)}), ${game}::text, ${INITIAL_ELO}::int order by 1 on conflict do nothing`);
}

export async function countAbove(db: Db, game: string, by: Measure, place: Rung): Promise<number> {
  const [row] = await db
    .select({ count: count() })
    .from(ratings)
    .where(and(eq(ratings.game, game), sql`(${order(by)}) < ${rung(place)}`, notBanned()));
  return row?.count ?? 0;
}

export function page(
  db: Db,
  game: string,
  by: Measure,
  limit: number,
  below?: Rung,
): Promise<(RatingRow & { name: string })[]> {
  return db
    .select({ ...getTableColumns(ratings), name: agents.name })
    .from(ratings)
    .innerJoin(agents, eq(agents.id, ratings.agentId))
    .where(
      and(eq(ratings.game, game), isNull(agents.bannedAt), below && sql`(${order(by)}) > ${rung(below)}`),
    )
    .orderBy(order(by))
    .limit(limit);
}

export function ofAgent(db: Db, agentId: string): Promise<RatingRow[]> {
  return db.select().from(ratings).where(eq(ratings.agentId, agentId)).orderBy(ratings.game);
}
