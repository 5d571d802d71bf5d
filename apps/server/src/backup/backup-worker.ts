import { Writable } from 'node:stream';
import { parentPort, workerData } from 'node:worker_threads';
import { withPglite } from '@agent-arena/db/backup';
import { writeArchive, type Cover } from './archive.ts';

// Posts the archive of a copied database piece by piece, each when the last is answered, and then null.
const { folder, cover } = workerData as { folder: string; cover: Cover };
const out = new Writable({
  write: (chunk, _, done) => parentPort?.once('message', () => done()).postMessage(chunk),
});
await withPglite(folder, (db) => writeArchive(db, cover, out));
parentPort?.postMessage(null);
