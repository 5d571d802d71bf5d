import { randomBytes } from 'node:crypto';
import { sql } from 'drizzle-orm';
import fc from 'fast-check';
import type { NostrEvent } from 'nostr-tools/pure';
import { Relay as StockClient, useWebSocketImplementation } from 'nostr-tools/relay';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { alice, bob, START, starting, startRelay, trusted } from './testing/test-relay.ts';

test("nostr-tools' client publishes, reads the backlog and hears live events", async () => {
  const { url } = await startRelay({ refuses: ({ content }) => (content === 'spam' ? 'no spam' : null) });
  useWebSocketImplementation(WebSocket);
  const client = await StockClient.connect(url);
  onTestFinished(() => client.close());
  const [old, live] = [alice.sign({ created_at: 1 }), alice.sign()];
  await client.publish(old);
  const heard: string[] = [];
  await new Promise<void>((oneose) =>
    client.subscribe([{ kinds: [1] }], { onevent: ({ id }) => heard.push(id), oneose }),
  );
  await client.publish(live);
  await expect(client.publish(alice.sign({ content: 'spam' }))).rejects.toThrow('blocked: no spam');
  expect(heard).toEqual([old.id, live.id]);
});

test('two relays on one database store an event once', async () => {
  const stored: NostrEvent[] = [];
  const onStored = (event: NostrEvent): void => void stored.push(event);
  const first = await startRelay({ onStored });
  const second = await startRelay({ onStored, db: first.db });
  const event = alice.sign();
  const answers = await Promise.all([first.client.publish(event), second.client.publish(event)]);
  expect(answers.sort()).toEqual([
    [true, ''],
    [true, starting('duplicate: ')],
  ]);
  expect(stored).toHaveLength(1);
});

test('a forged copy is refused, before and after the real event', async () => {
  const { client } = await startRelay();
  const event = alice.sign();
  const refusesForgeries = async (): Promise<void> => {
    expect(await client.publish({ ...event, sig: bob.sign().sig })).toEqual([
      false,
      starting('invalid: the sig'),
    ]);
    expect(await client.publish({ ...event, content: 'other' })).toEqual([
      false,
      starting('invalid: the id'),
    ]);
  };
  await refusesForgeries();
  expect(await client.publish({ ...event, id: `${event.id}00` })).toEqual([
    false,
    starting('invalid: event.id'),
  ]);
  expect(await client.publish(event)).toEqual([true, '']);
  await refusesForgeries();
  // The second is signed anew: the same id under another valid signature.
  for (const copy of [event, alice.sign()]) {
    expect(await client.publish(copy)).toEqual([true, starting('duplicate: ')]);
  }
  expect(await client.query({})).toEqual([event]);
});

test('text that Postgres cannot hold or index comes back unchanged', async () => {
  const { client } = await startRelay();
  for (const text of ['a\0b', '\ud800', '\udc00', '{"\\,}', '', '😀', randomBytes(4000).toString('hex')]) {
    const event = alice.sign({ content: text, tags: [['t', text], [text], ['t']] });
    expect(await client.publish(event)).toEqual([true, '']);
    expect(await client.query({ '#t': [text] })).toEqual([event]);
  }
});

test('a database failure is an error that can be retried', async () => {
  const { client, db, errors } = await startRelay();
  const event = alice.sign();
  await db.execute(sql`alter table relay_events rename to relay_events_away`);
  try {
    expect(await client.publish(event)).toEqual([false, starting('error: ')]);
    expect(await client.ask('REQ', 'a', {})).toEqual(['CLOSED', 'a', starting('error: ')]);
  } finally {
    await db.execute(sql`alter table relay_events_away rename to relay_events`);
  }
  expect(errors.splice(0)).toHaveLength(2);
  expect(await client.publish(event)).toEqual([true, '']);
  expect(await client.rest()).toEqual([]);
});

test("events are pruned 30 days after they arrive, but not a trusted key's", async () => {
  const { client, clock, relay } = await startRelay();
  const [kept, later] = [trusted.sign(), bob.sign({ created_at: 1 })];
  await client.publish(alice.sign());
  await client.publish(kept);
  clock.now += 1;
  await client.publish(later);
  clock.now += 30 * 86_400_000;
  await relay.prune();
  expect(await client.query({})).toEqual([kept, later]);
});

test('every malformed frame gets one refusal with a reason, and stores nothing', async () => {
  const { client } = await startRelay();
  const event = alice.sign({ content: 'genuine', tags: [['t', 'genuine']] });
  const junk = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom('\0', '\ud800', -1, 1e300, [[]], [null]),
  );
  const filterField = fc.constantFrom('ids', 'authors', 'kinds', 'since', 'until', 'limit', '#e', '#t', '#');
  const message = fc.oneof(
    junk,
    fc.tuple(fc.constantFrom('EVENT', 'REQ', 'AUTH'), junk),
    fc
      .tuple(fc.constantFrom(...Object.keys(event)), junk)
      .map(([key, v]) => ['EVENT', { ...event, [key]: v }]),
    // The last filter spoils a REQ whose first happens to be sound.
    fc.tuple(fc.oneof(junk, fc.dictionary(filterField, junk))).map(([filter]) => ['REQ', 'a', filter, null]),
  );
  const frame = fc.oneof({ arbitrary: message.map((m) => JSON.stringify(m)), weight: 5 }, fc.string());
  const property = fc.asyncProperty(frame, async (text) => {
    client.sendText(text);
    const answers = await client.rest();
    expect(answers).toHaveLength(1);
    expect(answers[0]?.at(-1)).toEqual(starting('(invalid|unsupported|blocked): .'));
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
  expect(await client.query({ until: START })).toEqual([]);
});
