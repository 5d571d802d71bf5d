import { sql } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { emptyDatabase } from './testing/index.ts';
import { tidy } from './upkeep.ts';

test('upkeep checkpoints a long log unless a copy is being made, and vacuums a table of dead rows', async () => {
  const { db } = await emptyDatabase();
  const chores = [];
  await db.execute(sql`insert into secrets select n, '' from generate_series(1, 6000) n`);
  await db.execute(sql`delete from secrets`);
  await db.execute(sql`select pg_stat_force_next_flush()`);
  await db.execute(sql`set arena.copying = on`);
  for (let chore; (chore = await tidy(db, 100_000));) chores.push(chore);
  await db.execute(sql`set arena.copying = off`);
  expect(chores).toContain('vacuum secrets');
  expect(chores).not.toContain('checkpoint');
  expect([await tidy(db, 100_000), await tidy(db, 100_000)]).toEqual(['checkpoint', null]);
});
