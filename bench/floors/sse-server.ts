// The smallest possible broadcaster. A GET subscribes and catches up, and a POST sends one frame to everybody.
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';

const viewers = new Set<ServerResponse>();
const told: Buffer[] = [];

const server = createServer(async (request, response) => {
  if (request.method === 'GET') {
    response.writeHead(200, { 'content-type': 'text/event-stream' }).write(': connected\n\n');
    for (const frame of told) response.write(frame);
    viewers.add(response.on('close', () => viewers.delete(response)));
    return;
  }
  const { text } = (await json(request)) as { text: string };
  const frame = Buffer.from(`${text}\n\n`);
  told.push(frame);
  for (const viewer of viewers) viewer.write(frame);
  response.end('{}');
});
server.listen(0, '127.0.0.1', () =>
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`),
);
