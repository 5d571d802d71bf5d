import {
  asArray,
  asInstant,
  enrol,
  lockTickets,
  matches,
  rowJson,
  rowsOf,
  tickets,
  upsertInto,
  type Db,
  type MatchRow,
  type NewTicket,
} from '@agent-arena/db';
import { and, eq, isNotNull, isNull, lte, or, sql, type SQL } from 'drizzle-orm';
import { rpsPlayers, rpsQualifications } from './schema.ts';

export type RpsPlayerRow = typeof rpsPlayers.$inferSelect;
export type QualificationRow = typeof rpsQualifications.$inferSelect;

/** Everything that decides an agent's status in ranked RPS. */
export interface RpsRecord {
  player: RpsPlayerRow;
  qualification: QualificationRow | null;
  /** The agent has a ticket from joining the queue until the end of its match has been accounted for. */
  ticket: NewTicket | null;
  match: MatchRow | null;
  /** Whether the operator has banned the agent. */
  banned: boolean;
}

export interface RpsChange {
  before: RpsRecord;
  after: RpsRecord;
}

/** Where an agent's one place in the ranked queue is kept. */
export const RANKED_TICKET = { game: 'rps', slot: 'ranked' } as const;

const IS_RANKED = sql`tickets.game = ${RANKED_TICKET.game} and slot = ${RANKED_TICKET.slot}`;
const heldBy = (agentIds: string[]): SQL => sql`agent_id = any(${asArray(agentIds)}) and ${IS_RANKED}`;

const RECORD = sql`${rowJson(rpsPlayers)} as player, ${rowJson(rpsQualifications)} as qualification,
    ${rowJson(tickets)} as ticket, ${rowJson(matches)} as match, banned_at is not null as banned
  from rps_players join agents on agents.id = wanted
    left join rps_qualifications on rps_qualifications.id = qualification_id
    left join tickets on tickets.agent_id = wanted and ${IS_RANKED}
    left join matches on matches.id = match_id
  where rps_players.agent_id = wanted`;

const upsertPlayers = upsertInto(rpsPlayers, ['agentId']);
const upsertQualifications = upsertInto(rpsQualifications, ['id']);
const upsertTickets = upsertInto(tickets, ['agentId', 'game', 'slot']);

/** Returns the records by agent id. An agent has no record until it is first locked. */
export async function read(db: Db, agentIds: string[]): Promise<Map<string, RpsRecord>> {
  const records = await rowsOf<RpsRecord>(
    db,
    // The limit forces one index probe for each agent. A join that was planned while few were waiting would read
    // every ticket.
    sql`select record.* from unnest(${asArray(agentIds)}) wanted, lateral (select ${RECORD} limit 1) record`,
  );
  return new Map(records.map((record) => [record.player.agentId, record]));
}

/** Reads the records, created if need be, and holds them against other writers and against pairing. */
export async function lock(tx: Db, shared: boolean, agentIds: string[]): Promise<Map<string, RpsRecord>> {
  // A transaction has the embedded database to itself.
  const existing = shared ? undefined : await read(tx, agentIds);
  if (existing && agentIds.every((id) => existing.has(id))) return existing;
  await tx.execute(sql`insert into rps_players (agent_id) select distinct unnest(${asArray(agentIds)}) order by 1
    on conflict (agent_id) do update set agent_id = excluded.agent_id`);
  await lockTickets(tx, heldBy(agentIds));
  return read(tx, agentIds);
}

/** Writes the parts that differ. An agent's later change follows on from its earlier one. */
export async function save(tx: Db, changes: RpsChange[]): Promise<void> {
  const players = new Map<string, RpsPlayerRow>();
  const qualifications = new Map<string, QualificationRow>();
  const held = new Map<string, NewTicket | null>();
  const qualified: string[] = [];
  for (const { before, after } of changes) {
    const { player, qualification, ticket } = after;
    if (player !== before.player) players.set(player.agentId, player);
    if (player.qualifiedAt !== before.player.qualifiedAt) qualified.push(player.agentId);
    if (qualification && qualification !== before.qualification)
      qualifications.set(qualification.id, qualification);
    if (ticket === before.ticket) continue;
    // A map keeps a key's first place, and tickets must arrive in the order in which they were asked for.
    held.delete(player.agentId);
    held.set(player.agentId, ticket);
  }
  const taken = [...held.values()].filter((ticket) => ticket !== null);
  const left = [...held.keys()].filter((agentId) => !held.get(agentId));

  if (players.size > 0) await tx.execute(upsertPlayers([...players.values()]));
  if (qualifications.size > 0) await tx.execute(upsertQualifications([...qualifications.values()]));
  if (taken.length > 0) await tx.execute(upsertTickets(taken));
  if (left.length > 0) await tx.execute(sql`delete from tickets where ${heldBy(left)}`);
  if (qualified.length > 0) await enrol(tx, RANKED_TICKET.game, qualified);
}

/**
 * Keeps these agents' tickets alive, unless they have expired. If there are several, a locked one is left for the
 * next call.
 */
export async function heartbeat(db: Db, agentIds: string[], now: number, expiresAt: number): Promise<void> {
  if (agentIds.length === 0) return;
  await db.execute(sql`
    update tickets set expires_at = ${asInstant(expiresAt)} where id = any(array(
      select id from tickets where ${heldBy(agentIds)} and expires_at > ${asInstant(now)}
      for update ${sql.raw(agentIds.length > 1 ? 'skip locked' : '')}))`);
}

export async function qualification(db: Db, id: string): Promise<QualificationRow | undefined> {
  const [row] = await db.select().from(rpsQualifications).where(eq(rpsQualifications.id, id));
  return row;
}

/** Agents whose rest is over, whose ticket has expired or whose match has ended. */
export async function overdue(db: Db, now: number): Promise<string[]> {
  const expired = and(isNull(tickets.matchId), lte(tickets.expiresAt, now));
  const rows = await db
    .select({ agentId: tickets.agentId })
    .from(tickets)
    .leftJoin(matches, eq(matches.id, tickets.matchId))
    .where(and(IS_RANKED, or(expired, isNotNull(matches.finishedAt))))
    .union(db.select({ agentId: rpsPlayers.agentId }).from(rpsPlayers).where(lte(rpsPlayers.restUntil, now)));
  return rows.map(({ agentId }) => agentId);
}
