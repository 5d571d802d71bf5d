import { createReadStream } from 'node:fs';
import { PassThrough, type Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import type { Clock } from '@agent-arena/core';
import { errorCode, messageOf, tryJson } from '@agent-arena/core/input';
import type { Db } from '@agent-arena/db';
import { CopyRefused, dump, heading, type TakeLines, type Totals } from '@agent-arena/db/backup';
import { z } from 'zod';
import manifest from '../../../../package.json' with { type: 'json' };
import { keyFiles, readKeyFiles } from './key-files.ts';

// A backup is gzipped JSON Lines. The first line is a header with the key files, and the database's dump follows.
const FORMAT = 'agent-arena-backup';
const VERSION = 1;
const MAX_LINE_CHARACTERS = 64 * 1024 * 1024;
const FOREIGN = 'it is not a backup of Agent Arena';

const stamp = z.object({ format: z.literal(FORMAT), version: z.number() });
const header = z.object({ release: z.string(), createdAt: z.iso.datetime(), keys: keyFiles });
export type Header = z.infer<typeof header>;
export type Contents = Header & Totals & { migrations: number[] };

/** Writes as fast as `out` takes it, and then ends `out`. After a failure, `out` is destroyed instead. */
export async function writeArchive(db: Db, about: Header, out: Writable): Promise<void> {
  const gzip = createGzip();
  const piped = pipeline(gzip, out);
  const take: TakeLines = (lines) =>
    new Promise((resolve, reject) => {
      // A write that is waiting when its stream is destroyed is never called back.
      const closed = (): void => reject(gzip.errored ?? new Error('The reader has gone.'));
      gzip.once('close', closed).write(`${lines.join('\n')}\n`, (error) => {
        gzip.off('close', closed);
        if (error) reject(error);
        else resolve();
      });
    });
  const written = take([JSON.stringify({ format: FORMAT, version: VERSION, ...about })])
    .then(() => dump(db, take))
    .then(
      () => gzip.end(),
      (error: Error) => gzip.destroy(error),
    );
  await piped.finally(() => written);
}

/** Passes the dump's lines to `take`, and returns the header. */
export async function readArchive(file: string, take: TakeLines): Promise<Header> {
  let about: Header | undefined;
  for await (const lines of linesOf(file)) {
    about ??= readHeader(lines.shift() ?? '');
    await take(lines);
  }
  if (!about) throw new CopyRefused(FOREIGN);
  return about;
}

/** Reads a backup to its end, where gzip's checksum is, without a database. */
export async function inspectArchive(file: string): Promise<Contents> {
  const found = { tables: 0, rows: 0, migrations: [] as number[] };
  let [announced, ended] = [0, false];
  const about = await readArchive(file, async (lines) => {
    for (const line of lines) {
      if (line.startsWith('[')) {
        found.rows++;
        continue;
      }
      const next = heading.safeParse(tryJson(line)).data;
      if (!next) throw new CopyRefused('it is damaged: a line is neither a row nor a heading');
      ended = 'sequences' in next;
      if ('migrations' in next) found.migrations = next.migrations;
      if ('table' in next) [found.tables, announced] = [found.tables + 1, announced + next.rows];
    }
  });
  if (!ended) throw new CopyRefused('it is cut short');
  if (announced !== found.rows)
    throw new CopyRefused(`it is damaged: it has ${found.rows} of ${announced} rows`);
  return { ...about, ...found };
}

function readHeader(line: string): Header {
  const value = tryJson(line);
  const version = stamp.safeParse(value).data?.version;
  if (version === undefined) throw new CopyRefused(FOREIGN);
  if (version > VERSION)
    throw new CopyRefused(
      `it comes from a newer release: its format is ${version}, not ${VERSION}. Upgrade first`,
    );
  const parsed = header.safeParse(value);
  if (parsed.success) return parsed.data;
  throw new CopyRefused(`it is damaged: its first line has a bad ${parsed.error.issues[0]?.path.join('.')}`);
}

async function* linesOf(file: string): AsyncGenerator<string[]> {
  const text = new PassThrough({ encoding: 'utf8' });
  // If this pipeline fails, it destroys `text`, so the loop below sees the error.
  pipeline(createReadStream(file), createGunzip(), text).catch(() => undefined);
  let rest = '';
  try {
    for await (const chunk of text as AsyncIterable<string>) {
      const lines = chunk.split('\n');
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? '';
      if (rest.length > MAX_LINE_CHARACTERS)
        throw new CopyRefused(`it has a line of over ${MAX_LINE_CHARACTERS} characters`);
      if (lines.length > 0) yield lines;
    }
  } catch (error) {
    if (errorCode(error) === 'Z_BUF_ERROR') throw new CopyRefused('it is cut short');
    if (errorCode(error) !== 'Z_DATA_ERROR') throw error;
    const why = messageOf(error);
    throw new CopyRefused(why === 'incorrect header check' ? FOREIGN : `it is damaged: ${why}`);
  }
}

export async function headerOf(dataDir: string, clock: Clock): Promise<Header> {
  const createdAt = new Date(clock.now()).toISOString();
  return { release: manifest.version, createdAt, keys: await readKeyFiles(dataDir) };
}
