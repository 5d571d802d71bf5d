import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { networkInterfaces } from 'node:os';
import { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ManualClock } from '../testing/index.ts';
import { Outbound } from './client.ts';

const hasIPv6 = Object.values(networkInterfaces()).some((all) =>
  all.some(({ address }) => address === '::1'),
);
const LIMITS = { timeoutMs: 5000, maxBytes: 100 };

const BUSY_SERVER = `
  const { parentPort, workerData } = require('node:worker_threads');
  const server = require('node:http').createServer((request, response) => response.end('late'));
  server.listen({ port: 0, host: '127.0.0.1', backlog: 1 }, () => {
    parentPort.postMessage(server.address().port);
    Atomics.wait(workerData, 0, 0);
  });`;

/** Starts a call to a server whose backlog is full, so that the connection waits until `accept` is called. */
async function callBusyServer(meanwhile) {
  const flag = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(BUSY_SERVER, { eval: true, workerData: flag });
  const [port] = await once(worker, 'message');
  const queued = [0, 1].map(() => connect(port, '127.0.0.1').on('error', () => {}));
  onTestFinished(async () => {
    for (const socket of queued) socket.destroy();
    await worker.terminate();
  });
  await Promise.all(queued.map((socket) => once(socket, 'connect')));
  await meanwhile?.(port);

  const clock = new ManualClock();
  const timers = vi.spyOn(clock, 'after');
  const answer = new Outbound(clock, ['loopback']).call(`http://localhost:${port}/`, LIMITS);
  await vi.waitFor(() => expect(timers).toHaveBeenCalledTimes(2));
  const accept = () => void (Atomics.store(flag, 0, 1), Atomics.notify(flag, 0));
  return { clock, answer, accept };
}

async function listen(host, port = 0) {
  const server = createServer((request, response) => response.end(host));
  await once(server.listen(port, host), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return server;
}

// Other systems refuse a connection when the backlog is full.
const onLinux = test.runIf(process.platform === 'linux');

onLinux('a host that accepts late is reached, although its other address has refused meanwhile', async () => {
  const { clock, answer, accept } = await callBusyServer();
  await clock.advance(4900);
  accept();
  expect(await answer).toEqual({ status: 200, text: 'late' });
});

onLinux("a host that never accepts fails when the call's time is up", async () => {
  const { clock, answer } = await callBusyServer();
  const failure = expect(answer).rejects.toMatchObject({ kind: 'timeout' });
  await clock.advance(5000);
  await failure;
});

onLinux.runIf(hasIPv6)('an address that hangs does not hold up the other family', async () => {
  const { clock, answer } = await callBusyServer((port) => listen('::1', port));
  await clock.advance(250);
  expect((await answer).text).toBe('::1');
});

test.each(hasIPv6 ? ['127.0.0.1', '::1'] : ['127.0.0.1'])(
  'localhost is reached on %s with no wait, over one connection',
  async (host) => {
    const server = await listen(host);
    const connected = vi.fn();
    server.on('connection', connected);
    const outbound = new Outbound(new ManualClock(), ['loopback']);
    const url = `http://localhost:${server.address().port}/`;
    for (let call = 0; call < 3; call++) expect((await outbound.call(url, LIMITS)).text).toBe(host);
    expect(connected).toHaveBeenCalledOnce();

    server.close().closeAllConnections();
    await expect(outbound.call(url, LIMITS)).rejects.toThrow('no connection (ECONNREFUSED)');
  },
);
