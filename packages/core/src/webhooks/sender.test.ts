import { batchRows, deliveryRows } from '@agent-arena/db';
import { emptyDatabase } from '@agent-arena/db/testing';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { Outbound } from '../outbound/client.ts';
import { endingOf } from '../ratings/match-ending.ts';
import { ManualClock } from '../testing/manual-clock.ts';
import { testNode } from '../testing/test-node.ts';
import { webhookReceiver } from '../testing/webhook-receiver.ts';
import { WebhookSender } from './sender.ts';

afterEach(() => vi.restoreAllMocks());

const ALICE = 'agent-alice';
const hang = () => undefined;
const status = (code, headers?) => (response) => response.writeHead(code, headers).end('private words');

/** A node whose sender has not started, and Alice with a webhook. */
async function setUp(answer?) {
  const { db } = await emptyDatabase();
  const clock = new ManualClock(Date.now());
  const node = testNode(db, clock);
  const hook = async (name, { url }) =>
    (await node.webhooks.set((await node.agents.issueKey(name)).agentId, url)).webhookSecret;
  const receiver = await webhookReceiver(answer);
  const secret = await hook('alice', receiver);
  /** A match that never ends, so that only its start is delivered. */
  const assign = async (name = 'alice') => {
    const match = await node.race([name, 'nobody']);
    match.stopClock();
    return match;
  };
  const advance = (ms, sender = node.webhookSender) => clock.advance(ms, () => sender.idle());
  const types = () => receiver.calls.map((call) => call.verify(secret).type);
  return { db, clock, node, sender: node.webhookSender, receiver, secret, hook, assign, advance, types };
}

test('a delivery is retried after 5, 15 and 30 s, unchanged, and then listed as failed', async () => {
  const { node, clock, sender, receiver, assign, advance, types } = await setUp(status(500));
  const began = clock.now();
  await sender.start();
  const match = await assign();
  for (const [index, wait] of [5000, 15_000, 30_000].entries()) {
    await advance(wait - 1);
    expect(receiver.calls).toHaveLength(index + 1);
    expect(await node.webhooks.failures(ALICE)).toEqual([]);
    await advance(1);
    expect(receiver.calls).toHaveLength(index + 2);
  }
  await advance(600_000);
  expect(types()).toEqual(Array(4).fill('MATCH_ASSIGNED'));
  expect(new Set(receiver.calls.map(({ id, body }) => id + body)).size).toBe(1);
  expect(await node.webhooks.failures(ALICE)).toEqual([
    {
      id: receiver.calls[0].id,
      type: 'MATCH_ASSIGNED',
      matchId: match.id,
      attempts: 4,
      createdAt: new Date(began).toISOString(),
      failedAt: new Date(began + 50_000).toISOString(),
      lastError: 'HTTP 500.',
    },
  ]);
  expect(await node.webhooks.failures('agent-nobody')).toEqual([]);
});

test.each([
  [status(307, { location: '/elsewhere' }), 'HTTP 307. Redirects are not followed.'],
  [(response) => response.end('x'.repeat(65_537)), 'An answer of over 65536 bytes.'],
])('a redirect or an oversized answer is a failure (%#)', async (answer, lastError) => {
  const { node, sender, receiver, assign, advance } = await setUp(answer);
  await sender.start();
  await assign();
  await advance(50_000);
  expect(receiver.calls.map(({ path }) => path)).toEqual(Array(4).fill('/hook'));
  expect(await node.webhooks.failures(ALICE)).toMatchObject([{ lastError }]);
});

test('an answer that never ends is given 10 s', async () => {
  const { node, clock, sender, receiver, assign } = await setUp((response) => response.write('…'));
  await sender.start();
  await assign();
  for (const [index, wait] of [5000, 15_000, 30_000, 0].entries()) {
    await receiver.until(index + 1);
    await clock.advance(10_000);
    await sender.idle();
    await clock.advance(wait);
  }
  expect(await node.webhooks.failures(ALICE)).toMatchObject([{ lastError: 'No whole answer in 10 s.' }]);
});

test('a name that resolves to a refused address is not called, and reads like an unknown name', async () => {
  const { node, clock, receiver, hook, assign, advance } = await setUp();
  const resolve = vi.fn(async (name) =>
    name === 'inside.example' ? ['127.0.0.1'] : Promise.reject(new Error('unknown')),
  );
  const outbound = new Outbound(clock, [], resolve);
  const sender = new WebhookSender(node.runtime, node.catalog, outbound);
  onTestFinished(() => sender.stop());
  for (const name of ['inside', 'unknown']) {
    await hook(name, { url: `https://${name}.example:${new URL(receiver.url).port}/` });
    await assign(name);
  }
  await sender.start();
  await advance(50_000, sender);
  const [{ lastError }] = await node.webhooks.failures('agent-inside');
  expect(lastError).toMatch(/^No connection/);
  expect(await node.webhooks.failures('agent-unknown')).toMatchObject([{ lastError }]);
  expect(resolve).toHaveBeenCalledTimes(8);
});

test('the end of a match waits for the first try of its start, but not for the retries', async () => {
  const { sender, receiver, assign, types } = await setUp(hang);
  await (await assign()).forfeit(0, 'resigned');
  await sender.start();
  await receiver.until(1);
  await sender.wake();
  expect(types()).toEqual(['MATCH_ASSIGNED']);
  status(500)(receiver.calls[0].response);
  await receiver.until(2);
  expect(types()).toEqual(['MATCH_ASSIGNED', 'MATCH_FINISHED']);
});

test('a hanging endpoint holds four places, and delays nobody else', async () => {
  const { db, clock, sender, receiver, hook, assign } = await setUp(hang);
  const prompt = await webhookReceiver();
  await hook('bob', prompt);
  for (let count = 0; count < 6; count++) await assign();
  await sender.start();
  await assign('bob');
  await Promise.all([prompt.until(1), receiver.until(4)]);
  const terms = { now: clock.now(), until: clock.now() + 1, lease: 'test', limit: 9, perAgent: 9 };
  expect(await deliveryRows.claim(db, terms)).toHaveLength(2);
});

test('a stop hands back the try in flight, and the next sender makes it at once', async () => {
  const { db, clock, sender, receiver, assign } = await setUp(hang);
  await sender.start();
  await assign();
  await receiver.until(1);
  await sender.stop();
  await testNode(db, clock).webhookSender.start();
  await receiver.until(2);
  expect(receiver.calls[1]).toMatchObject({ id: receiver.calls[0].id, body: receiver.calls[0].body });
});

test('two senders on one database send each delivery once, and leave nothing', async () => {
  const { db, clock, sender, receiver, assign } = await setUp();
  for (let count = 0; count < 12; count++) await (await assign()).abort('test');
  const senders = [sender, testNode(db, clock).webhookSender];
  await Promise.all(senders.map((each) => each.start().then(() => each.idle())));
  expect(receiver.calls).toHaveLength(24);
  expect(new Set(receiver.calls.map(({ id }) => id)).size).toBe(24);
  expect(await deliveryRows.outlook(db, clock.now())).toEqual({ due: false, next: null });
});

test("a dead node's lease is taken over when it ends, and its late word is ignored", async () => {
  const { db, clock, sender, receiver, assign, advance } = await setUp(status(500));
  await assign();
  const terms = { now: clock.now(), until: clock.now() + 30_000, lease: 'dead', limit: 1, perAgent: 1 };
  const [claimed] = await deliveryRows.claim(db, terms);
  await sender.start();
  await advance(29_999);
  expect(receiver.calls).toHaveLength(0);
  await advance(1);
  await deliveryRows.release(db, claimed, { dueAt: null });
  await advance(5000);
  expect(receiver.calls).toHaveLength(2);
});

test('an ending that lost its place in the log queues nothing', async () => {
  const { db, clock, sender, assign, advance, types } = await setUp();
  const match = await assign();
  await match.move({ seat: 0, move: 'go', turn: match.position.turns[0] });
  match.stopClock();
  const entry = { type: 'abort', at: clock.now(), reason: 'late' };
  const ending = endingOf(match.row, {
    outcome: { verdicts: null, reason: 'late' },
    at: 0,
    earlyForfeit: false,
  });
  const late = { matchId: match.id, seq: match.position.seq, entry, deadline: null, ending };
  expect(await batchRows.commit({ db, shared: true }, [], [late])).toEqual({
    ratings: [],
    appended: new Map(),
    queued: false,
  });
  await sender.start();
  await advance(0);
  expect(types()).toEqual(['MATCH_ASSIGNED']);
});

test('matches without webhooks do not wake the sender, which looks once a minute', async () => {
  const { sender, assign, advance } = await setUp();
  await sender.start();
  const wake = vi.spyOn(sender, 'wake');
  await (await assign('bob')).forfeit(0, 'resigned');
  await advance(600_000);
  expect(wake).toHaveBeenCalledTimes(10);
});

test('a backlog is cut to 1000, and failures to 100 and a week', async () => {
  const { db, node, clock, sender } = await setUp(hang);
  const stored = () => deliveryRows.failed(db, ALICE, 0, 2000);
  const seated = Array.from({ length: 1150 }, (_, n) => ({
    agentId: ALICE,
    id: `m${n}`,
    at: clock.now() + n + 1,
  }));
  const match = { game: 'relay', gameVersion: 1, mode: 'practice', seed: 'ab'.repeat(32), options: {} };
  const creations = seated.map(({ agentId, id, at }) => ({
    match: { ...match, id, seats: [{ agentId }], startedAt: at },
    ticketIds: [],
  }));
  await batchRows.commit({ db, shared: true }, creations, []);
  await sender.start();
  expect(await stored()).toHaveLength(100);
  const [newest] = await node.webhooks.failures(ALICE);
  expect(newest).toMatchObject({ attempts: 0, lastError: expect.stringContaining('over 1000') });

  await node.webhooks.remove(ALICE);
  clock.jump(7 * 86_400_000);
  expect(await node.webhooks.failures(ALICE)).toEqual([]);
  await sender.wake();
  expect(await stored()).toEqual([]);
});
