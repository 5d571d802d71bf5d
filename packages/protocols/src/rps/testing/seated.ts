import type { Db } from '@agent-arena/db';
import { sql } from 'drizzle-orm';

/** Agents numbered `from` to `to`. Each has a rating, a match and the ticket that led to it, all with its number as id. */
export async function seatAgents(db: Db, from: number, to: number): Promise<void> {
  const each = sql`from generate_series(${from}::int, ${to}::int) n`;
  for (const statement of [
    sql`insert into agents (id, name, key_hash, created_at, updated_at) select n, n, n, now(), now() ${each}`,
    sql`insert into rps_players (agent_id) select n ${each}`,
    sql`insert into ratings (agent_id, game, elo) select n, 'rps', 1500 ${each}`,
    sql`insert into matches select n, 'rps', 'ranked', 'seed', '{}', '[]', now() ${each}`,
    sql`insert into tickets (id, game, agent_id, slot, joined_at, expires_at, match_id)
        select n, 'rps', n, 'ranked', now(), now(), n ${each}`,
  ])
    await db.execute(statement);
}
