import type { Replay } from '@agent-arena/rules/replay';
import { toPgn, type PgnResult } from './chess/pgn.ts';
import { toSgf } from './go/sgf.ts';

const GO_SIZES: Partial<Record<string, number>> = { go: 9, go19: 19 };

/** The games that each standard notation covers, and how it writes one. */
export const NOTATIONS = {
  pgn: { games: ['chess'], write: pgnOf },
  sgf: { games: Object.keys(GO_SIZES), write: sgfOf },
};

const movesOf = ({ entries }: Replay): string[] =>
  entries.flatMap((entry) => (entry.type === 'move' ? String(entry.move) : []));

function pgnOf(replay: Replay): string {
  const {
    seats: [white, black],
    ratings,
    result: { verdicts, reason },
  } = replay;
  const results: Record<string, PgnResult> = { WIN: '1-0', LOSE: '0-1', DRAW: '1/2-1/2' };
  const early = verdicts ? reason?.startsWith('forfeit') : true;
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
  return toPgn({ moves: movesOf(replay), tags, result: results[verdicts?.[0] ?? ''] ?? '*' });
}

function sgfOf(replay: Replay): string {
  const {
    seats: [black, white],
    result: { verdicts, reason, scores },
  } = replay;
  const [blackScore = 0, whiteScore = 0] = scores ?? [];
  const early = reason === 'resigned' ? 'R' : reason?.includes('timeout') ? 'T' : 'F';
  const result = verdicts
    ? `${verdicts[0] === 'WIN' ? 'B' : 'W'}+${reason ? early : Math.abs(blackScore - whiteScore)}`
    : 'Void';
  const properties = {
    GN: replay.matchId,
    DT: replay.startedAt.slice(0, 10),
    PB: black?.name,
    PW: white?.name,
    RE: result,
  };
  return toSgf({ size: GO_SIZES[replay.game] ?? 19, moves: movesOf(replay), properties });
}
