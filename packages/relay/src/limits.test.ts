import { expect, test } from 'vitest';
import { relayInformation } from './index.ts';
import { RELAY_LIMITS as LIMITS } from './options.ts';
import { relayEvents } from './schema.ts';
import { alice, bob, START, starting, startRelay, trusted } from './testing/test-relay.ts';

const times = <Item>(count: number, item: Item): Item[] => Array<Item>(count).fill(item);

test('the NIP-11 document states the limits in force', async () => {
  const { relay, db } = await startRelay({ rateLimits: true });
  expect(relayInformation.parse(relay.information())).toMatchObject({
    pubkey: trusted.pubkey,
    supported_nips: [1, 11],
    limitation: { max_message_length: 65_536, max_limit: 500, default_limit: 500, max_events_per_second: 50 },
    retention: [{ time: 2_592_000 }],
  });
  const unlimited = await startRelay({ db });
  expect(unlimited.relay.information().limitation).not.toHaveProperty('max_events_per_second');
});

test('an event is taken at each limit and refused past it', async () => {
  const { client } = await startRelay();
  const sized = (extra: number) => ({
    content: alice.sign({ content: 'x'.repeat(LIMITS.maxContentCharacters - 1 + extra) + '😀' }),
    tags: alice.sign({ tags: times(LIMITS.maxTags + extra, ['t', 'x']) }),
    created_at: alice.sign({ created_at: START + LIMITS.maxFutureSeconds + extra }),
  });
  for (const event of Object.values(sized(0))) expect(await client.publish(event)).toEqual([true, '']);
  for (const [field, event] of Object.entries(sized(1))) {
    expect(await client.publish(event)).toEqual([false, starting(`invalid: .*${field}`)]);
  }
  for (const kind of [0, 20_000, 30_000]) {
    expect(await client.publish(alice.sign({ kind }))).toEqual([false, starting('blocked: ')]);
  }
  client.sendText('卧'.repeat(LIMITS.maxMessageBytes / 2));
  expect(await client.closed).toBe(1009);
});

test('a REQ is taken at each limit and refused past it', async () => {
  const { client } = await startRelay();
  const sized = (extra: number): object[][] => [
    times(LIMITS.maxFilters + extra, {}),
    [{ kinds: [1], '#t': times(LIMITS.maxFilterValues - 1 + extra, 'x') }],
  ];
  for (const filters of sized(0)) expect(await client.query(...filters)).toEqual([]);
  for (const filters of [...sized(1), [{ ids: [] }], [{ '#p': ['npub1'] }]]) {
    expect(await client.ask('REQ', 'a', ...filters)).toEqual(['CLOSED', 'a', starting('invalid: ')]);
  }
  for (const id of ['', 'x'.repeat(65)])
    expect(await client.ask('REQ', id, {})).toEqual(['CLOSED', id, starting('invalid: ')]);
  expect(await client.ask('REQ', 7, {})).toEqual(['NOTICE', starting('invalid: ')]);
  const longest = '🎲'.repeat(64);
  expect(await client.ask('REQ', longest, {})).toEqual(['EOSE', longest]);
  client.send('CLOSE', longest);
  for (let id = 0; id < LIMITS.maxSubscriptions; id++) await client.ask('REQ', `${id}`, {});
  expect(await client.ask('REQ', 'more', {})).toEqual(['CLOSED', 'more', starting('blocked: ')]);
  expect(await client.ask('REQ', '0', {})).toEqual(['EOSE', '0']);
});

test('a filter yields at most 500 events, and pruning takes any number', async () => {
  const { client, db, relay } = await startRelay();
  const row = { pubkey: alice.pubkey, kind: 1, storedAt: new Date(0), tagKeys: [], json: '{}' };
  await db.insert(relayEvents).values(times(1001, row).map((r, n) => ({ ...r, id: `${n}`, createdAt: n })));
  expect(await client.query({})).toHaveLength(500);
  expect(await client.query({ limit: 9999 })).toHaveLength(500);
  await relay.prune();
  expect(await client.query({})).toEqual([]);
});

test('an address has so many events a second, which trusted keys do not use', async () => {
  const { client, connect, clock } = await startRelay({ rateLimits: true });
  const event = alice.sign();
  for (let n = 0; n < LIMITS.eventsPerSecond; n++) expect((await client.publish(event))[0]).toBe(true);
  const neighbour = await connect();
  expect(await neighbour.publish(event)).toEqual([false, starting('rate-limited: ')]);
  expect(await neighbour.publish(trusted.sign())).toEqual([true, '']);
  expect(await (await connect('elsewhere')).publish(bob.sign())).toEqual([true, '']);

  expect(await neighbour.publish({ ...trusted.sign(), sig: event.sig })).toEqual([
    false,
    starting('invalid: '),
  ]);
  expect(await neighbour.closed).toBe(1008);
  clock.now += 1000;
  expect((await client.publish(event))[0]).toBe(true);
});

test('an address has so many REQs a second, and so many connections', async () => {
  const { client, connect, clock, relay } = await startRelay({ rateLimits: true });
  for (let n = 0; n < LIMITS.requestsPerSecond; n++)
    expect(await client.ask('REQ', 'a', {})).toEqual(['EOSE', 'a']);
  expect(await client.ask('REQ', 'a', {})).toEqual(['CLOSED', 'a', starting('rate-limited: ')]);
  clock.now += 1000;

  const peer = { address: '/home', send() {}, close() {}, drained: () => Promise.resolve() };
  const others = times(LIMITS.connectionsPerAddress - 1, peer).map((other) => relay.connect(other));
  const refused = await connect();
  expect(await refused.next()).toEqual(['NOTICE', starting('rate-limited: ')]);
  expect(await refused.closed).toBe(1008);
  others[0]?.close();
  expect(await (await connect()).query({})).toEqual([]);
});
