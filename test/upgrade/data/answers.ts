// What a release answered before it was killed, and whether today's server still answers it.
import type { Json } from '../harness.ts';
import type { HeaderMap, Server } from '../server.ts';

/** A GET whose answer must survive the upgrade. */
export type Read = [path: string, headers?: HeaderMap];

/** Data that a release has stored. */
export interface Stored {
  reads: Read[];
  /** Uses the data on today's server, and takes whatever was under way to its end. */
  resume(today: Server): Promise<void>;
}

export interface Answer {
  read: Read;
  body: Json;
}

/** These fields may differ after any restart, or are prose that a release may reword. */
const NOT_COMPARED = new Set([
  ...['deadline', 'phaseDeadline', 'msLeft', 'remaining_seconds', 'speaker_remaining_seconds'],
  ...['online', 'online_status'],
  ...['findings', 'message'],
  // A replay that has gained a field has another signature. The test verifies signatures instead.
  'signature',
]);

/** In a list of things that have one of these fields, today's server may have more things than the release. */
const IDENTIFIERS = ['id', 'leagueId', 'playerId', 'game'];

export async function recordAnswers(server: Server, reads: Read[]): Promise<Answer[]> {
  const answers = [];
  for (const read of reads) answers.push({ read, body: await ask(server, read) });
  return answers;
}

/** One line for each value that today's server has lost or changed. It may add fields. */
export async function lostAnswers(today: Server, answers: Answer[]): Promise<string[]> {
  const lost = [];
  for (const { read, body } of answers) {
    const found = await ask(today, read).then((now) => differences(body, now, `GET ${read[0]} `), String);
    lost.push(found);
  }
  return lost.flat();
}

/** Each server has its own address, so links are compared without it. */
async function ask(server: Server, read: Read): Promise<Json> {
  return JSON.parse(JSON.stringify(await server.get(...read)).replaceAll(server.publicUrl, ''));
}

function differences(before: Json, now: Json, place: string): string[] {
  if (Array.isArray(before) && Array.isArray(now)) {
    const key = IDENTIFIERS.find((name) => identifies(name, before));
    if (key) {
      const sameAs = (item: Json): Json => now.find((other) => other[key] === item[key]);
      return before.flatMap((item) => differences(item, sameAs(item), `${place}[${item[key]}]`));
    }
    if (before.length === now.length)
      return before.flatMap((item, index) => differences(item, now[index], `${place}[${index}]`));
  } else if (isRecord(before) && isRecord(now)) {
    return Object.keys(before)
      .filter((name) => !NOT_COMPARED.has(name))
      .flatMap((name) => differences(before[name], now[name], `${place}.${name}`));
  }
  return before === now ? [] : [`${place} was ${shown(before)}, and is now ${shown(now)}`];
}

function identifies(name: string, items: Json[]): boolean {
  const values = new Set(items.map((item) => item?.[name]));
  return items.length > 0 && values.size === items.length && !values.has(undefined);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function shown(value: unknown): string {
  return JSON.stringify(value)?.slice(0, 200) ?? 'missing';
}
