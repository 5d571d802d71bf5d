// The smallest server that speaks `/play`. Each connection plays one match, and is paired in order of arrival.
import { randomUUID } from 'node:crypto';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import { TttMatch, type Seat } from './ttt-match.ts';

let waiting: (Seat & { socket: WebSocket }) | undefined;
const server: WebSocketServer = new WebSocketServer({ host: '127.0.0.1', port: 0, maxPayload: 16_384 }, () =>
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`),
);

server.on('connection', (socket, { headers }) => {
  const send: Seat['send'] = (message) => socket.send(JSON.stringify(message));
  const seat = { socket, name: headers.authorization?.slice('Bearer '.length) ?? '', send };
  socket.on('error', () => socket.terminate());
  send({ type: 'queued', game: 'ttt' });
  if (!waiting || waiting.socket.readyState !== socket.OPEN) return void (waiting = seat);

  const seats = [waiting, seat];
  waiting = undefined;
  const match = new TttMatch(randomUUID(), seats, () => seats.forEach((each) => each.socket.close(1000)));
  for (const [player, each] of seats.entries()) {
    each.socket.on('close', () => match.forfeit(player, 'connection closed'));
    each.socket.on('message', (frame) => {
      try {
        const { type, move }: Record<string, unknown> = JSON.parse(String(frame));
        if (type === 'move') match.move(player, move);
      } catch {
        each.send({ type: 'error', error: 'A message is a JSON object.' });
      }
    });
  }
});
