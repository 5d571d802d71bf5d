import { once } from 'node:events';
import type { NostrEvent } from 'nostr-tools/pure';
import { WebSocket } from 'ws';

/** Raw frames over a real socket. */
export class TestClient {
  /** Resolves with the close code. */
  readonly closed: Promise<number>;
  private readonly socket: WebSocket;
  private readonly inbox: unknown[][] = [];

  constructor(url: string) {
    this.socket = new WebSocket(url);
    this.socket.on('message', (data) => this.inbox.push(JSON.parse(String(data))));
    this.closed = new Promise((resolve) => this.socket.on('close', resolve));
  }

  get unread(): number {
    return this.inbox.length;
  }

  async opened(): Promise<this> {
    await once(this.socket, 'open');
    return this;
  }

  sendText(text: string): void {
    this.socket.send(text);
  }

  send(...message: unknown[]): void {
    this.sendText(JSON.stringify(message));
  }

  async next(): Promise<unknown[]> {
    while (this.inbox.length === 0) await once(this.socket, 'message');
    return this.inbox.shift() ?? [];
  }

  ask(...message: unknown[]): Promise<unknown[]> {
    this.send(...message);
    return this.next();
  }

  /** The accepted flag and the reason of the OK. */
  async publish(event: unknown): Promise<unknown[]> {
    return (await this.ask('EVENT', event)).slice(2);
  }

  /** The backlog of a subscription that is closed again. */
  async query(...filters: object[]): Promise<NostrEvent[]> {
    this.send('REQ', 'query', ...filters);
    this.send('CLOSE', 'query');
    const messages = await this.rest();
    const last = messages.pop();
    if (last?.[0] !== 'EOSE') throw new Error(`No EOSE, but ${JSON.stringify(last)}`);
    return messages.map(([, , event]) => event as NostrEvent);
  }

  /** All that the relay has to say so far: it answers in order, so a refused REQ marks the end. */
  async rest(): Promise<unknown[][]> {
    this.send('REQ', 'end of answers');
    const messages = [];
    for (let next = await this.next(); next[1] !== 'end of answers'; next = await this.next()) {
      messages.push(next);
    }
    return messages;
  }
}
