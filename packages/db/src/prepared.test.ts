import { sql } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { asTable, rowJson } from './as-table.ts';
import { rowsOf } from './database.ts';
import { isDuplicate } from './failure.ts';
import { agents } from './schema/agents.ts';
import { emptyDatabase } from './testing/index.ts';

const AGENT = {
  id: 'a',
  name: '谁 🪨 "\\',
  keyHash: '',
  allowedIps: ['::1'],
  createdAt: 1_772_154_000_123,
  updatedAt: 1,
};

test('a row comes back the same from Drizzle and as JSON, nulls, empty text and times included', async () => {
  const { db } = await emptyDatabase();
  await db.insert(agents).values({ ...AGENT, description: 'x'.repeat(100_000) });
  const [row] = await db.select().from(agents);
  expect(row).toMatchObject({
    ...AGENT,
    authorEmail: null,
    description: expect.stringMatching(/^x{100000}$/),
  });
  expect([...(await rowsOf(db, sql`select ${rowJson(agents)} as row from agents`))]).toEqual([{ row }]);
});

test('a transaction that fails leaves nothing, even if its error was swallowed', async () => {
  const { db } = await emptyDatabase();
  const twice = (handle) => async (tx) => {
    await tx.insert(agents).values(AGENT);
    await tx.insert(agents).values(AGENT).catch(handle);
  };
  await expect(db.transaction(twice((error) => Promise.reject(error)))).rejects.toSatisfy(isDuplicate);
  await expect(db.transaction(twice(() => undefined))).rejects.toThrow();
  expect(await db.select().from(agents)).toEqual([]);
});

test('more statements than are kept can be run, and the first again', async () => {
  const { db } = await emptyDatabase();
  for (const n of [...Array(600).keys(), 0])
    expect((await rowsOf(db, sql.raw(`select ${n} as n`)))[0].n).toBe(n);
});

test.each([[[]], [[null]], [['a', null, '{"b":"\\n,\t"}']]])('rows travel as a table: %j', async (values) => {
  const { db } = await emptyDatabase();
  const table = asTable('t', [...values.keys()], { n: (n) => n, value: (n) => values[n] });
  expect((await rowsOf(db, sql`select value from ${table} order by n`)).map(({ value }) => value)).toEqual(
    values,
  );
});
