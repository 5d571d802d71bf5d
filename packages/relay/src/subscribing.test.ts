import type { NostrEvent } from 'nostr-tools/pure';
import { expect, test } from 'vitest';
import { RELAY_LIMITS } from './options.ts';
import { alice, bob, START, starting, startRelay } from './testing/test-relay.ts';

const delivered = (id: string, events: NostrEvent[]) => events.map((event) => ['EVENT', id, event]);
/** Events of 48 KB each, newest first. */
const bulky = (count: number): NostrEvent[] =>
  Array.from({ length: count }, (_, age) =>
    alice.sign({ content: '卧'.repeat(16_000), created_at: START - age }),
  );

/** Holds the relay's next wait for a reader. Resolves, once the relay waits, with the way to let it go on. */
function stall(network: { drained(): Promise<void> }): Promise<() => void> {
  const { drained } = network;
  return new Promise((stalled) => {
    network.drained = () => {
      network.drained = drained;
      return new Promise((resume) => stalled(resume));
    };
  });
}

test('each filter field selects the same events live as from the store', async () => {
  const { client, connect } = await startRelay();
  const a = alice.sign({
    created_at: 30,
    tags: [
      ['p', bob.pubkey],
      ['t', 'x', 'y'],
    ],
  });
  const b = bob.sign({
    created_at: 20,
    kind: 7,
    tags: [
      ['e', a.id],
      ['t', 'y'],
    ],
  });
  const c = alice.sign({ created_at: 10, tags: [['T', 'x']] });
  const cases: [object[], NostrEvent[]][] = [
    [[{}], [a, b, c]],
    [[{ ids: [c.id, b.id] }], [b, c]],
    [[{ authors: [alice.pubkey] }], [a, c]],
    [[{ kinds: [7, 8] }], [b]],
    [[{ since: 20 }], [a, b]],
    [[{ until: 20 }], [b, c]],
    [[{ until: 0 }], []],
    [[{ '#e': [a.id] }], [b]],
    [[{ '#t': ['y'] }], [b]],
    [[{ '#T': ['x'] }], [c]],
    [[{ '#t': ['x', 'y'], '#p': [bob.pubkey] }], [a]],
    [[{ authors: [bob.pubkey], kinds: [1] }], []],
    [
      [{ until: 20 }, { since: 20 }],
      [a, b, c],
    ],
  ];
  const listener = await connect();
  cases.forEach(([filters], index) => listener.send('REQ', `${index}`, ...filters));
  await listener.rest();
  for (const event of [a, b, c]) await client.publish(event);
  const live = await listener.rest();
  for (const [index, [filters, events]] of cases.entries()) {
    expect(await client.query(...filters)).toEqual(events);
    expect(live.filter(([, id]) => id === `${index}`)).toEqual(delivered(`${index}`, events));
  }
});

test('a limit keeps the newest, then the lowest ids, and binds only its own backlog', async () => {
  const { client } = await startRelay();
  const tied = [...'abcd'].map((content) => alice.sign({ content, created_at: 5 }));
  const [newest, oldest] = [alice.sign(), bob.sign({ created_at: 1 })];
  for (const event of [oldest, ...tied, newest]) await client.publish(event);
  tied.sort((a, b) => (a.id < b.id ? -1 : 1));
  expect(await client.query({ authors: [bob.pubkey] }, { limit: 3 })).toEqual([
    newest,
    tied[0],
    tied[1],
    oldest,
  ]);

  expect(await client.ask('REQ', 'a', { limit: 0 })).toEqual(['EOSE', 'a']);
  const live = bob.sign();
  await client.publish(live);
  expect(await client.rest()).toEqual(delivered('a', [live]));
});

test('a REQ replaces its namesake, and CLOSE or a refusal ends it', async () => {
  const { client } = await startRelay();
  for (const id of ['replaced', 'closed', 'refused']) await client.ask('REQ', id, {});
  await client.ask('REQ', 'replaced', { authors: [bob.pubkey] });
  client.send('CLOSE', 'closed');
  expect(await client.ask('REQ', 'refused', { '#game': ['x'] })).toEqual([
    'CLOSED',
    'refused',
    starting('unsupported: "#game"'),
  ]);
  const event = bob.sign();
  await client.publish(alice.sign());
  await client.publish(event);
  expect(await client.rest()).toEqual(delivered('replaced', [event]));
});

test('a backlog goes at the pace of its reader, and what comes meanwhile follows it once', async () => {
  const { client, connect, network } = await startRelay();
  const backlog = bulky(5);
  for (const event of backlog) await client.publish(event);
  const reader = await connect();
  const stalled = stall(network);
  reader.send('REQ', 'a', {});
  const resume = await stalled;
  const meanwhile = bob.sign({ created_at: 1 });
  await client.publish(meanwhile);
  expect([await reader.next(), await reader.next()]).toEqual(delivered('a', backlog.slice(0, 2)));
  expect(reader.unread).toBe(0);
  resume();
  expect(await reader.rest()).toEqual([
    ...delivered('a', backlog.slice(2)),
    ['EOSE', 'a'],
    ['EVENT', 'a', meanwhile],
  ]);
});

test("another process's event is heard once, however late it is announced", async () => {
  const here = await startRelay();
  const there = await startRelay({ db: here.db });
  const [early, late] = [alice.sign(), bob.sign()];
  await there.client.publish(early);
  here.client.send('REQ', 'a', {});
  expect(await here.client.rest()).toEqual([
    ['EVENT', 'a', early],
    ['EOSE', 'a'],
  ]);
  await there.client.publish(late);
  here.relay.announce(early);
  here.relay.announce(late);
  expect(await here.client.rest()).toEqual(delivered('a', [late]));
});

test('a subscription is closed when too much waits behind its backlog', async () => {
  const { client, network, relay } = await startRelay();
  await client.publish(bob.sign());
  const stalled = stall(network);
  await client.ask('REQ', 'a', {});
  const resume = await stalled;
  for (const event of bulky(Math.ceil(RELAY_LIMITS.maxHeldBytes / 48_000))) relay.announce(event);
  resume();
  expect(await client.rest()).toEqual([['CLOSED', 'a', starting('error: ')]]);
});

test('a client that sends on without reading is dropped, and leaves no work behind', async () => {
  const { client, network, relay } = await startRelay();
  await client.publish(bob.sign());
  const stalled = stall(network);
  await client.ask('REQ', 'a', {});
  await stalled;
  for (let sent = 0; sent < RELAY_LIMITS.maxPendingMessages; sent++) client.send('CLOSE', 'b');
  expect(await client.next()).toEqual(['NOTICE', starting('rate-limited: ')]);
  expect(await client.closed).toBe(1008);
  await relay.idle();
});
