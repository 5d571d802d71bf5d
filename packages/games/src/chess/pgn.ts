import type { GameRecord } from '@agent-arena/rules';
import { Chess } from 'chess.js';
import { parseUci } from './squares.ts';

export type PgnResult = '1-0' | '0-1' | '1/2-1/2' | '*';

export interface PgnGame {
  /** UCI tokens, from the starting position. */
  moves: readonly string[];
  tags: Readonly<Record<string, string>>;
  result: PgnResult;
}

const MAX_LINE = 79;

/** PGN requires these tags, in this order, and then Result. */
const ROSTER = { Event: '?', Site: '?', Date: '????.??.??', Round: '?', White: '?', Black: '?' };

/** A tag pair cannot be wrapped, so a value too long for its line is cut. */
function tagPair(name: string, value: string): string {
  if (!/^[A-Za-z0-9]\w*$/.test(name)) throw new Error(`${JSON.stringify(name)} is not a PGN tag name.`);
  let line = `[${name} "`;
  for (const character of value.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ')) {
    const escaped = character.replace(/["\\]/, '\\$&');
    if (line.length + escaped.length + 2 > MAX_LINE) break;
    line += escaped;
  }
  return `${line}"]`;
}

function wrap(words: readonly string[]): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last && last.length + word.length < MAX_LINE) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

export function toPgn({ moves, tags, result }: PgnGame): string {
  const game = new Chess();
  const words = moves.map((move, ply) => (ply % 2 ? '' : `${ply / 2 + 1}. `) + game.move(parseUci(move)).san);
  const pairs = Object.entries(Object.assign({ ...ROSTER, Result: result }, tags, { Result: result }));
  return [...pairs.map(([name, value]) => tagPair(name, value)), '', ...wrap([...words, result]), ''].join(
    '\n',
  );
}

export function pgnOf(replay: GameRecord): string {
  const {
    seats: [white, black],
    ratings,
    result: { verdicts, reason },
  } = replay;
  const results: Record<string, PgnResult> = { WIN: '1-0', LOSE: '0-1', DRAW: '1/2-1/2' };
  const early = !verdicts || /^(forfeit|timeout)/.test(reason ?? '');
  // An abort's reason is free text.
  const fault = verdicts && reason;
  const termination = fault?.includes('timeout')
    ? 'time forfeit'
    : fault?.includes('illegal')
      ? 'rules infraction'
      : 'abandoned';
  const tags = {
    Event: `Agent Arena ${replay.mode} match`,
    Date: replay.startedAt.slice(0, 10).replaceAll('-', '.'),
    White: white?.name ?? '?',
    Black: black?.name ?? '?',
    ...(ratings && { WhiteElo: String(ratings[0]?.before), BlackElo: String(ratings[1]?.before) }),
    Termination: early ? termination : 'normal',
    GameId: replay.matchId,
  };
  const moves = replay.entries.flatMap((entry) => (entry.type === 'move' ? String(entry.move) : []));
  return toPgn({ moves, tags, result: results[verdicts?.[0] ?? ''] ?? '*' });
}
