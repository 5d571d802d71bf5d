import { on } from 'node:events';
import { rm } from 'node:fs/promises';
import { extname } from 'node:path';
import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Worker } from 'node:worker_threads';
import type { Database } from '@agent-arena/db';
import { hotCopy } from '@agent-arena/db/backup';
import { writeArchive, type Header } from './archive.ts';

// The worker's script lies beside this file in the source, and beside the bundle once built.
const SCRIPT = new URL(`./backup-worker${extname(import.meta.url)}`, import.meta.url);

/** Writes the backup of a database that is in use, without holding up its users. */
export async function writeLiveBackup(
  { db, folder }: Database,
  header: Header,
  out: Writable,
): Promise<void> {
  // Postgres gives the snapshot a connection of its own.
  if (!folder) return writeArchive(db, header, out);

  const copy = `${folder}.snapshot`;
  const removeCopy = (): Promise<void> => rm(copy, { recursive: true, force: true });
  let worker: Worker | undefined;
  try {
    // A server that was killed during a backup may have left a copy behind.
    await removeCopy();
    await hotCopy(db, folder, copy);
    worker = new Worker(SCRIPT, { workerData: { folder: copy, header } });
    await pipeline(piecesFrom(worker), out, { end: false });
  } finally {
    await worker?.terminate();
    await removeCopy();
  }
  out.end();
}

async function* piecesFrom(worker: Worker): AsyncGenerator<Uint8Array> {
  // A failure after the reader has gone must not end the server.
  worker.on('error', () => undefined);
  worker.once('exit', (code) => worker.emit('error', new Error(`Its thread ended with ${code}.`)));
  for await (const [piece] of on(worker, 'message') as AsyncIterable<[Uint8Array | null]>) {
    if (!piece) return;
    yield piece;
    worker.postMessage('next');
  }
}
