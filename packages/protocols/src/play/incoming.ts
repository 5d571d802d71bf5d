import { clockSec } from '@agent-arena/api';

export interface Join {
  game: string;
  opponent?: string;
  level?: string;
  clockSec?: number;
}

export type Incoming =
  | { type: 'join'; join: Join }
  | { type: 'move'; move: unknown }
  | { type: 'blank' }
  | { type: 'unreadable'; why: string };

const NAME = /^[^\p{Cc}]{1,80}$/u;

/** This validates without zod, for speed, because every move passes here. The game judges the move itself. */
export function readMessage(text: string): Incoming {
  if (text.trim() === '') return { type: 'blank' };
  let fields: Record<string, unknown> | null;
  try {
    fields = JSON.parse(text) as typeof fields;
  } catch {
    return { type: 'unreadable', why: 'That is not JSON. Send one JSON object in each message.' };
  }
  if (fields?.type === 'move') return { type: 'move', move: fields.move };
  if (fields?.type === 'join') return readJoin(fields);
  return { type: 'unreadable', why: 'Unknown type of message. The types are "join" and "move".' };
}

/** Reads a join from the fields of a message, a query or an SSH command. */
export function readJoin(fields: Record<string, unknown>): Incoming {
  const join: Join = { game: '' };
  for (const field of ['game', 'opponent', 'level'] as const) {
    const value = fields[field] ?? '';
    if (value === '') continue;
    if (typeof value !== 'string' || !NAME.test(value))
      return { type: 'unreadable', why: `${field}: must be text of 80 printable characters at most.` };
    join[field] = value.toLowerCase();
  }
  if (fields.clockSec === undefined || fields.clockSec === '') return { type: 'join', join };
  const clock = clockSec.safeParse(fields.clockSec);
  if (!clock.success) return { type: 'unreadable', why: `clockSec: ${clock.error.issues[0]?.message}.` };
  if (clock.data) join.clockSec = clock.data;
  return { type: 'join', join };
}
