import { and, desc, eq, gt, isNotNull, sql, type SQL } from 'drizzle-orm';
import { rowsOf, type Db } from '../database.ts';
import { asInstant } from '../instant.ts';
import { webhookDeliveries as deliveries } from '../schema/webhooks.ts';

export type DeliveryRow = typeof deliveries.$inferSelect;

export interface Claimed extends Pick<DeliveryRow, 'agentId' | 'matchId' | 'type' | 'attempts' | 'body'> {
  lease: string;
  /** Null if the webhook was removed while the row was being written. */
  url: string | null;
  secret: string | null;
}

/** Whether anything is due, and the next later time at which something will be. */
export async function outlook(db: Db, now: number): Promise<{ due: boolean; next: number | null }> {
  const [row] = await rowsOf<{ due: boolean; next: number | null }>(
    db,
    sql`select exists (select from webhook_deliveries where due_at <= ${asInstant(now)}) as due,
          (select ceil(extract(epoch from min(due_at)) * 1000)::float8
           from webhook_deliveries where due_at > ${asInstant(now)}) as next`,
  );
  return row ?? { due: false, next: null };
}

/**
 * Leases the due rows, taking them from each agent in turn. MATCH_FINISHED waits until MATCH_ASSIGNED has been
 * tried.
 */
export function claim(
  db: Db,
  terms: { now: number; until: number; lease: string; limit: number; perAgent: number },
): Promise<Claimed[]> {
  const now = asInstant(terms.now);
  // Rows in flight are numbered first, so that they use up their agent's places.
  return rowsOf<Claimed>(
    db,
    sql`
      with placed as (
        select agent_id, match_id, type, due_at,
          row_number() over (partition by agent_id order by due_at <= ${now}, due_at, match_id) as place
        from webhook_deliveries d
        where due_at is not null and (due_at <= ${now} or lease is not null) and (type = 'MATCH_ASSIGNED' or (
          select attempts = 0 and due_at is not null from webhook_deliveries
          where agent_id = d.agent_id and match_id = d.match_id and type = 'MATCH_ASSIGNED') is not true)
      ), locked as materialized (
        select agent_id, match_id, type from webhook_deliveries
        where due_at <= ${now} and (agent_id, match_id, type) in (
          select agent_id, match_id, type from placed
          where due_at <= ${now} and place <= ${terms.perAgent} order by place, due_at limit ${terms.limit})
        for update skip locked
      )
      update webhook_deliveries d set lease = ${terms.lease}, due_at = ${asInstant(terms.until)}
      from locked l where (d.agent_id, d.match_id, d.type) = (l.agent_id, l.match_id, l.type)
      returning d.agent_id as "agentId", d.match_id as "matchId", d.type, attempts, body, lease,
        (select callback_url from agents where id = d.agent_id) as url,
        (select secret from webhooks where agent_id = d.agent_id) as secret`,
  );
}

const keyOf = ({ agentId, matchId, type }: Claimed): SQL | undefined =>
  and(eq(deliveries.agentId, agentId), eq(deliveries.matchId, matchId), eq(deliveries.type, type));

export async function remove(db: Db, claimed: Claimed): Promise<void> {
  await db.delete(deliveries).where(keyOf(claimed));
}

/** Ends the lease. Does nothing if another node has taken the row over. */
export async function release(db: Db, claimed: Claimed, changes: Partial<DeliveryRow>): Promise<void> {
  await db
    .update(deliveries)
    .set({ ...changes, lease: null })
    .where(and(keyOf(claimed), eq(deliveries.lease, claimed.lease)));
}

export async function removePending(db: Db, agentId: string): Promise<void> {
  await db.delete(deliveries).where(and(eq(deliveries.agentId, agentId), isNotNull(deliveries.dueAt)));
}

/** Newest first. */
export function failed(db: Db, agentId: string, after: number, limit: number): Promise<DeliveryRow[]> {
  return db
    .select()
    .from(deliveries)
    .where(and(eq(deliveries.agentId, agentId), gt(deliveries.failedAt, after)))
    .orderBy(desc(deliveries.failedAt), desc(deliveries.matchId), desc(deliveries.type))
    .limit(limit);
}

/** Fails all but each agent's newest `keep` waiting rows. */
export async function shed(db: Db, keep: number, now: number, error: string): Promise<void> {
  const oldest = surplus(sql`due_at is not null and lease is null`, sql`created_at`, sql`place > ${keep}`);
  await db.execute(sql`
    update webhook_deliveries set due_at = null, body = null, failed_at = ${asInstant(now)}, last_error = ${error}
    where (agent_id, match_id, type) in (${oldest})`);
}

/** Deletes all but each agent's newest `keep` failures, and those from `before` or earlier. */
export async function forget(db: Db, keep: number, before: number): Promise<void> {
  const unwanted = sql`place > ${keep} or at <= ${asInstant(before)}`;
  await db.execute(sql`
    delete from webhook_deliveries
    where (agent_id, match_id, type) in (${surplus(sql`failed_at is not null`, sql`failed_at`, unwanted)})`);
}

/**
 * Numbers each agent's rows that match `among` as `place`, newest `at` first. Then locks those that match
 * `unwanted`.
 */
function surplus(among: SQL, at: SQL, unwanted: SQL): SQL {
  return sql`
    select agent_id, match_id, type from webhook_deliveries
    where ${among} and (agent_id, match_id, type) in (
      select agent_id, match_id, type from (
        select agent_id, match_id, type, ${at} as at,
          row_number() over (partition by agent_id order by ${at} desc, match_id desc, type desc) as place
        from webhook_deliveries where ${among}
      ) placed where ${unwanted})
    for update skip locked`;
}
