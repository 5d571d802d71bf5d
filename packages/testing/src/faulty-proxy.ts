import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

/** What to do with a chunk: pass it on, cut the connection before or after it, or swallow it. */
export type Fate = 'pass' | 'cut' | 'pass and cut' | 'swallow';

/** A proxy on loopback that mistreats what passes through it. Returns its URL. */
export async function faultyProxy(
  target: string,
  fateOf: (chunk: Buffer, connection: number) => Fate,
): Promise<string> {
  const sockets = new Set<Socket>();
  let connections = 0;
  const server = createServer({ noDelay: true }, (near) => {
    const connection = ++connections;
    const far = connect({ port: Number(new URL(target).port), host: '127.0.0.1', noDelay: true });
    for (const [from, to] of [
      [near, far],
      [far, near],
    ] as const) {
      sockets.add(from);
      from
        .on('error', () => undefined)
        .on('close', () => {
          sockets.delete(from);
          to.destroySoon();
        });
      from.on('data', (chunk: Buffer) => {
        const fate = fateOf(chunk, connection);
        if (fate.startsWith('pass')) to.write(chunk);
        if (fate.endsWith('cut')) from.destroy();
      });
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
