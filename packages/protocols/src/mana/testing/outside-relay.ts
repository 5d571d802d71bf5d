import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { createOutgoingNoticeMessage, EventRepository, type Filter } from '@nostr-relay/common';
import { NostrRelay } from '@nostr-relay/core';
import { Validator } from '@nostr-relay/validator';
import { matchFilter, type Filter as NostrFilter } from 'nostr-tools/filter';
import { sortEvents, type NostrEvent } from 'nostr-tools/pure';
import { onTestFinished } from 'vitest';
import { WebSocketServer, type WebSocket } from 'ws';

export interface OutsideRelay {
  url: string;
  /** All that it has stored, in order of arrival. */
  events: NostrEvent[];
  /** Drops every connection, as a crash would. */
  stop(): Promise<void>;
  /** Serves again, with the same port and events. */
  start(): Promise<void>;
}

class EventsInMemory extends EventRepository {
  readonly events: NostrEvent[] = [];

  isSearchSupported(): boolean {
    return false;
  }

  upsert(event: NostrEvent): { isDuplicate: boolean } {
    const isDuplicate = this.events.some(({ id }) => id === event.id);
    if (!isDuplicate) this.events.push(event);
    return { isDuplicate };
  }

  find(filter: Filter): NostrEvent[] {
    const matching = this.events.filter((event) => matchFilter(filter as NostrFilter, event));
    return sortEvents(matching).slice(0, filter.limit);
  }

  destroy(): Promise<void> {
    return Promise.resolve();
  }
}

/** A relay that others wrote, for the length of a test. It ignores tag filters on live delivery. */
export async function startOutsideRelay(): Promise<OutsideRelay> {
  const repository = new EventsInMemory();
  // Its caches would answer a repeated REQ or EVENT with the earlier answer.
  const relay = new NostrRelay(repository, { filterResultCacheTtl: 0, eventHandlingResultCacheTtl: 0 });
  const validator = new Validator();
  let server: WebSocketServer | undefined;
  let port = 0;

  function serve(socket: WebSocket): void {
    relay.handleConnection(socket);
    socket.on('close', () => relay.handleDisconnect(socket));
    socket.on('error', () => socket.terminate());
    socket.on('message', async (data) => {
      try {
        await relay.handleMessage(socket, await validator.validateIncomingMessage(data));
      } catch (error) {
        socket.send(JSON.stringify(createOutgoingNoticeMessage(String(error))));
      }
    });
  }

  async function start(): Promise<void> {
    if (server) return;
    server = new WebSocketServer({ host: '127.0.0.1', port }).on('connection', serve);
    await once(server, 'listening');
    ({ port } = server.address() as AddressInfo);
  }

  async function stop(): Promise<void> {
    const stopping = server;
    if (!stopping) return;
    server = undefined;
    const closed = new Promise((resolve) => stopping.close(resolve));
    for (const socket of stopping.clients) socket.terminate();
    await closed;
  }

  await start();
  onTestFinished(stop);
  return { url: `ws://127.0.0.1:${port}`, events: repository.events, stop, start };
}
