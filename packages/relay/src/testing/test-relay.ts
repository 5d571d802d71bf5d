import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { RateLimit } from '@agent-arena/core';
import { emptyDatabase } from '@agent-arena/db/testing';
import { finalizeEvent, getPublicKey, type EventTemplate, type NostrEvent } from 'nostr-tools/pure';
import { expect, onTestFinished } from 'vitest';
import { WebSocketServer } from 'ws';
import { Relay, type RelayOptions } from '../index.ts';
import { TestClient } from './test-client.ts';

/** The relay's clock at the start, in epoch seconds. */
export const START = 1_800_000_000;

function author(seed: number) {
  const secret = new Uint8Array(32).fill(seed);
  return {
    pubkey: getPublicKey(secret),
    /** A plain copy, without nostr-tools' mark of a verified event. */
    sign: (fields: Partial<EventTemplate> = {}): NostrEvent =>
      structuredClone(
        finalizeEvent({ kind: 1, created_at: START, tags: [], content: '', ...fields }, secret),
      ),
  };
}
export const alice = author(1);
export const bob = author(2);
export const trusted = author(3);

export const starting = (prefix: string): unknown => expect.stringMatching(new RegExp(`^${prefix}`));

/** A relay on a real port and database. A client's address is the path that it connects to. */
export async function startRelay(overrides: Partial<RelayOptions> = {}) {
  const db = overrides.db ?? (await emptyDatabase()).db;
  const clock = { now: START * 1000 };
  const errors: unknown[] = [];
  /** A test replaces `drained` to play a slow reader. */
  const network = { drained: (): Promise<void> => Promise.resolve() };
  const relay = new Relay({
    db,
    now: () => clock.now,
    about: { name: 'Test', description: 'A relay under test', version: '1.0.0', pubkey: trusted.pubkey },
    refuses: () => null,
    trustedKeys: [trusted.pubkey],
    rateLimits: false,
    limiter: (perSecond) => new RateLimit({ now: () => clock.now }, perSecond),
    onError: (error) => errors.push(error),
    ...overrides,
  });
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 }).on('connection', (socket, request) => {
    const connection = relay.connect({
      address: request.url ?? '/',
      send: (text) => socket.send(text),
      close: (code, reason) => socket.close(code, reason),
      drained: () => network.drained(),
    });
    socket.on('message', (data) => connection.receive(String(data)));
    socket.on('close', () => connection.close());
  });
  await once(server, 'listening');
  onTestFinished(async () => {
    for (const socket of server.clients) socket.terminate();
    await new Promise((resolve) => server.close(resolve));
    await relay.idle();
    expect(errors).toEqual([]);
  });
  const url = `ws://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const connect = (address = 'home'): Promise<TestClient> => new TestClient(`${url}/${address}`).opened();
  return { relay, db, url, clock, errors, network, connect, client: await connect() };
}
