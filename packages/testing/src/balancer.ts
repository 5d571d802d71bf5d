import { once } from 'node:events';
import { createServer, request, type IncomingMessage } from 'node:http';
import { connect, type AddressInfo } from 'node:net';
import { pipeline, type Duplex } from 'node:stream';
import { onTestFinished } from 'vitest';

const ignore = (): void => undefined;

/** A load balancer at its least sticky: each request and each WebSocket goes to the next node. Gives its URL. */
export async function balancer(nodes: () => { url: string }[], first = 0): Promise<string> {
  let turn = first;
  const next = (): { host: string; port: number } => {
    const serving = nodes();
    return { host: '127.0.0.1', port: Number(new URL(serving[turn++ % serving.length]?.url ?? '').port) };
  };

  const server = createServer((incoming, outgoing) => {
    const { method, url: path, headers } = incoming;
    const onward = request({ ...next(), method, path, headers, agent: false }, (answer) => {
      outgoing.writeHead(answer.statusCode ?? 502, answer.headers).flushHeaders();
      pipeline(answer, outgoing, ignore);
    });
    incoming.pipe(onward).on('error', () => outgoing.destroy());
    outgoing.on('close', () => onward.destroy());
  });
  server.on('upgrade', ({ url, headers }: IncomingMessage, socket: Duplex) => {
    const onward = connect(next()).setNoDelay();
    const fields = Object.entries(headers).map(([name, value]) => `${name}: ${String(value)}\r\n`);
    onward.write(`GET ${url} HTTP/1.1\r\n${fields.join('')}\r\n`);
    pipeline(socket, onward, socket, ignore);
  });

  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
