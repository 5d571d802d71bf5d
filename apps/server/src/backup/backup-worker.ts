import { Writable } from 'node:stream';
import { parentPort, workerData } from 'node:worker_threads';
import { withPglite } from '@agent-arena/db/backup';
import { writeArchive, type Header } from './archive.ts';

// Posts the archive of a copied database in pieces, each after the last was acknowledged. Null marks the end.
const { folder, header } = workerData as { folder: string; header: Header };
const out = new Writable({
  write: (chunk, _, done) => parentPort?.once('message', () => done()).postMessage(chunk),
});
await withPglite(folder, (db) => writeArchive(db, header, out));
parentPort?.postMessage(null);
