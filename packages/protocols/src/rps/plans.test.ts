import { batchRows, rowsOf, ticketRows } from '@agent-arena/db';
import { emptyDatabase } from '@agent-arena/db/testing';
import { sql } from 'drizzle-orm';
import { expect, test } from 'vitest';
import * as rpsRows from './queries.ts';
import { seatAgents } from './testing/seated.ts';

const ENOUGH_TO_KEEP_A_PLAN = 7;
const CROWD = 2000;

/** All that is asked for one agent's match. */
async function play(db, agentId, matchId) {
  const before = (await rpsRows.lock(db, false, [agentId])).get(agentId);
  const ticket = { ...before.ticket, id: `for ${matchId}`, matchId: null };
  await rpsRows.save(db, [{ before, after: { ...before, player: { ...before.player }, ticket } }]);
  await rpsRows.heartbeat(db, [agentId], 0, 1000);
  expect(await ticketRows.waiting(db, 'rps', 0)).toHaveLength(1);

  const match = { ...before.match, id: matchId, seats: [{ agentId }] };
  const database = { db, shared: false };
  await batchRows.commit(database, [{ match, ticketIds: [ticket.id] }], []);
  const ending = {
    game: 'rps',
    seated: [agentId],
    agentIds: [agentId],
    rate: (after) => ({ result: {}, after }),
  };
  await batchRows.commit(database, [], [{ matchId, seq: 1, entry: { at: 1 }, deadline: null, ending }]);
}

async function rowsRead(db) {
  await db.execute(sql`select pg_stat_force_next_flush()`);
  const [{ read }] = await rowsOf(
    db,
    sql`select sum(pg_stat_get_tuples_returned(oid))::int as read from pg_class where relnamespace = 'public'::regnamespace`,
  );
  return read;
}

async function plansMade(db) {
  return (await rowsOf(db, sql`select sum(custom_plans)::int as made from pg_prepared_statements`))[0].made;
}

test('plans that were made while the arena was empty are kept, and read no table whole once it has filled', async () => {
  const { db } = await emptyDatabase();
  await db.execute(sql`truncate agents, matches cascade`);
  await seatAgents(db, 0, 0);
  await db.execute(sql`discard plans`);
  for (let n = 0; n < ENOUGH_TO_KEEP_A_PLAN; n++) await play(db, '0', `early ${n}`);
  await seatAgents(db, 1, CROWD);

  const before = await rowsRead(db);
  const plansBefore = await plansMade(db);
  await play(db, '0', 'late');
  expect(await plansMade(db)).toBe(plansBefore);
  const read = (await rowsRead(db)) - before;
  expect(read).toBeGreaterThan(0);
  expect(read).toBeLessThan(CROWD / 10);
});
