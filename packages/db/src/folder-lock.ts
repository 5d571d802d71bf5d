import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { realpath, rm } from 'node:fs/promises';
import { connect, createServer, type Server } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const MAX_SOCKET_PATH_BYTES = 100;
const ANSWER_TIMEOUT_MS = 2000;

export class FolderInUse extends Error {
  /** @param note What the holder says about itself; empty if it was too busy to answer. */
  constructor(
    folder: string,
    readonly note: string,
  ) {
    super(`The data folder ${folder} is in use by another arena${note && ` (${note})`}.`);
  }
}

/**
 * Holds a folder by listening on a socket. Unlike a pid file, that ends with the process however it dies.
 * Whoever connects is told `note()`. Returns the function that releases the folder.
 */
export async function lockFolder(folder: string, note: () => string): Promise<() => void> {
  const servers: Server[] = [];
  const release = (): void => servers.forEach((server) => server.close());
  try {
    for (const address of addressesOf(await realpath(folder))) {
      const server = createServer((socket) => socket.on('error', () => undefined).end(note())).unref();
      servers.push(server);
      await take(server, address, folder);
    }
  } catch (error) {
    release();
    throw error;
  }
  return release;
}

/** On Linux, an abstract socket decides a race between two starts. The socket file also keeps out other containers. */
function addressesOf(folder: string): string[] {
  const name = `agent-arena-${createHash('sha256').update(folder).digest('hex').slice(0, 24)}`;
  if (process.platform === 'win32') return [`\\\\.\\pipe\\${name}`];
  const inside = join(folder, 'lock.sock');
  const file = Buffer.byteLength(inside) <= MAX_SOCKET_PATH_BYTES ? inside : join(tmpdir(), `${name}.sock`);
  return process.platform === 'linux' ? [`\0${name}`, file] : [file];
}

async function take(server: Server, address: string, folder: string): Promise<void> {
  try {
    await once(server.listen(address), 'listening');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    const note = await askHolder(address);
    if (note !== null) throw new FolderInUse(folder, note);
    if (!address.startsWith('\0')) await rm(address, { force: true });
    await once(server.listen(address), 'listening');
  }
}

/** Null when nobody is listening: the file was left by a killed process. */
function askHolder(address: string): Promise<string | null> {
  return new Promise((resolve) => {
    let note = '';
    const socket = connect(address).setTimeout(ANSWER_TIMEOUT_MS, () => socket.destroy());
    socket.on('data', (chunk) => (note += chunk.toString()));
    socket.on('error', ({ code }: NodeJS.ErrnoException) => {
      if (code === 'ECONNREFUSED' || code === 'ENOENT') resolve(null);
    });
    socket.on('close', () => resolve(note));
  });
}
