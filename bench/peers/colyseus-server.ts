import { Room, Server, type Client } from '@colyseus/core';
import { WebSocketTransport } from '@colyseus/ws-transport';
import { freePort } from '../../packages/db/src/testing/free-port.ts';
import { TttMatch, type Seat } from '../floors/ttt-match.ts';

/** It has no `state`, so nothing is synchronised: the players get `/play`'s messages. */
class TttRoom extends Room {
  override maxClients = 2;
  // Longer than a match, so that no timer fires. Null would start a 60 Hz one in its place.
  override patchRate = 60_000;
  readonly #seats: (Seat & { client: Client })[] = [];
  #match: TttMatch | undefined;

  override onCreate(): void {
    this.onMessage('move', (client, move: unknown) => this.#match?.move(this.#playerOf(client), move));
  }

  override onJoin(client: Client, { name }: { name?: unknown }): void {
    this.#seats.push({ client, name: String(name), send: (message) => client.send('play', message) });
    client.send('play', { type: 'queued', game: 'ttt' });
    if (this.#seats.length < 2) return;
    // A room that filled by itself opens again when a player leaves.
    void this.lock();
    this.#match = new TttMatch(this.roomId, this.#seats);
  }

  override onLeave(client: Client): void {
    this.#match?.forfeit(this.#playerOf(client), 'connection closed');
  }

  #playerOf(client: Client): number {
    return this.#seats.findIndex((seat) => seat.client === client);
  }
}

const server = new Server({ transport: new WebSocketTransport(), greet: false, gracefullyShutdown: false });
server.define('ttt', TttRoom);
const port = await freePort();
await server.listen(port, '127.0.0.1');
console.log(`http://127.0.0.1:${port}`);
