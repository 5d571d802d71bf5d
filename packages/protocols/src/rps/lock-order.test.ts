import { batchRows, ticketRows } from '@agent-arena/db';
import { emptyDatabase } from '@agent-arena/db/testing';
import { sql } from 'drizzle-orm';
import { expect, test } from 'vitest';
import * as rpsRows from './queries.ts';
import { seatAgents } from './testing/seated.ts';

const AGENTS = 500;

test('pairing, joins, heartbeats and reconnections that want the same tickets in other orders do not deadlock', async () => {
  const database = await emptyDatabase();
  const { db, shared } = database;
  await seatAgents(db, 1, AGENTS);
  const ids = Array.from({ length: AGENTS }, (_, index) => String(index + 1));
  const { match, ticket } = (await rpsRows.read(db, ['1'])).get('1');
  const returning = ids.slice(-40).map((agentId) => ({ ...ticket, id: `again ${agentId}`, agentId }));

  for (let round = 0; round < (shared ? 15 : 1); round++) {
    await db.execute(sql`update tickets set match_id = null`);
    const creation = { match: { ...match, id: `round ${round}` }, ticketIds: ids.toReversed() };
    const outcomes = await Promise.allSettled([
      batchRows.commit(database, [creation], []),
      db.transaction((tx) => rpsRows.lock(tx, shared, ids)),
      db.transaction((tx) => rpsRows.lock(tx, shared, ids.toReversed())),
      rpsRows.heartbeat(db, ids, 0, Date.UTC(9000, 0)),
      ticketRows.hold(db, returning.toReversed()),
    ]);
    expect(outcomes.filter(({ reason }) => reason)).toEqual([]);
  }
});
