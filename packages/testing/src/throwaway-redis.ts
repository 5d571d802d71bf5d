import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { freePort } from '@agent-arena/db/testing';

export interface ThrowawayRedis {
  url: string;
  /** Stops the server as a crash would. It keeps nothing. */
  halt(): Promise<void>;
  resume(): Promise<void>;
  remove(): Promise<void>;
}

/** A Redis of its own, on loopback, that writes no file. */
export async function startRedis(): Promise<ThrowawayRedis> {
  const port = await freePort();
  let server: ChildProcess | undefined = await launch(port);
  const halt = async (): Promise<void> => {
    const running = server;
    server = undefined;
    if (running?.kill('SIGKILL')) await once(running, 'exit');
  };
  return {
    url: `redis://127.0.0.1:${port}`,
    halt,
    async resume() {
      server ??= await launch(port);
    },
    remove: halt,
  };
}

function launch(port: number): Promise<ChildProcess> {
  const flags = ['--port', String(port), '--bind', '127.0.0.1', '--save', '', '--appendonly', 'no'];
  const server = spawn('redis-server', flags, { cwd: tmpdir(), stdio: ['ignore', 'pipe', 'inherit'] });
  return new Promise((resolve, reject) => {
    let output = '';
    server.stdout.on('data', (chunk: Buffer) => {
      output += chunk.toString();
      if (output.includes('Ready to accept connections')) resolve(server);
    });
    server.on('error', (cause) =>
      reject(new Error('redis-server is missing: install Redis (Debian: redis-server)', { cause })),
    );
    server.on('close', () => reject(new Error(`redis-server did not start:\n${output}`)));
  });
}
