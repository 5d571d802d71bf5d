import { readFile, stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';

import { decodeText, errorCode, messageOf, UserError } from '@agent-arena/core/input';

const MAX_BYTES = 256 * 1024 * 1024;
const FETCH_TIMEOUT_MS = 30_000;

/** The documents in a file, at a URL or on standard input (`-`): one JSON value, or one a line. */
export async function readDocuments(source: string): Promise<unknown[]> {
  const text = decodeText(await bytesOf(source), source);
  try {
    return [JSON.parse(text)];
  } catch (error) {
    const lines = text
      .split('\n')
      .map((line, index) => ({ line: line.trim(), number: index + 1 }))
      .filter(({ line }) => line);
    if (!/^\{.*\}$/.test(lines[0]?.line ?? '')) throw notJson(source, lineOf(error, text), error);
    return lines.map(({ line, number }): unknown => {
      try {
        return JSON.parse(line);
      } catch (cause) {
        throw notJson(source, number, cause);
      }
    });
  }
}

function lineOf(error: unknown, text: string): number {
  let position = Number(/position (\d+)/.exec(messageOf(error))?.[1] ?? text.length);
  // For a stray character V8 gives no position: it ends the shortest prefix that fails in the same way.
  for (let good = 0; hasStray(text) && position - good > 1;) {
    const middle = (good + position) >> 1;
    if (hasStray(text.slice(0, middle))) position = middle;
    else good = middle;
  }
  return text.slice(0, position).split('\n').length;
}

function hasStray(text: string): boolean {
  try {
    JSON.parse(text);
    return false;
  } catch (error) {
    return messageOf(error).startsWith('Unexpected token');
  }
}

function notJson(source: string, line: number, error: unknown): UserError {
  return new UserError(
    `${source}, line ${line}: this is not JSON (${messageOf(error).replace(/\s+/g, ' ')}).`,
  );
}

async function bytesOf(source: string): Promise<Uint8Array> {
  if (source === '-') return buffer(process.stdin);
  if (/^https?:\/\//.test(source)) return download(source);
  try {
    if ((await stat(source)).size <= MAX_BYTES) return await readFile(source);
  } catch (error) {
    throw new UserError(`${source} cannot be read (${errorCode(error)}).`);
  }
  throw new UserError(`${source} is over ${MAX_BYTES / 1024 / 1024} MiB. Split it.`);
}

/** A match's page or share link stands for its replay. */
async function download(address: string): Promise<Uint8Array> {
  const url = address.replace(
    /\/(?:(?:api\/)?matches\/match-|s\/)([0-9a-f]+)\/?(?:[?#].*)?$/,
    '/api/matches/match-$1/replay',
  );
  const response = await fetch(url, { signal: AbortSignal.timeout(FETCH_TIMEOUT_MS) }).catch(
    (error: unknown) => {
      throw new UserError(
        `${url} cannot be fetched: ${messageOf(error instanceof Error ? (error.cause ?? error) : error)}`,
      );
    },
  );
  if (!response.ok)
    throw new UserError(`${url} answered ${response.status}: ${(await response.text()).slice(0, 300)}`);
  return new Uint8Array(await response.arrayBuffer());
}
