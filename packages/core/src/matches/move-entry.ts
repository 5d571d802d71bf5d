import { isDeepStrictEqual } from 'node:util';
import { MATCH_OVER, refuse, type Entry, type Game, type Refusal } from '@agent-arena/rules';
import { checkStorable } from '../input/storable.ts';
import type { MatchLog } from './match-log.ts';

export interface Attempt {
  seat: number;
  move: unknown;
  /** The turn that the move answers. Protocols that have no turn ids leave it to the game to refuse. */
  turn?: number;
}

/** The entry for an attempted move, or a refusal. It is null if that very move is in the log already. */
export function moveEntry(
  log: MatchLog,
  { seat, move: input, turn }: Attempt,
  at: number,
): Entry | Refusal | null {
  const { game, position, entries } = log;
  const open = position.turns[seat] ?? null;
  const parsed = parseMove(game, input);

  if (turn !== undefined && turn !== open) {
    const stored = entries.findLast(
      (entry) => entry.type === 'move' && entry.seat === seat && entry.turn === turn,
    );
    if (stored?.type === 'move' && isDeepStrictEqual(stored.move, parsed.data)) return null;
    if (position.outcome) return MATCH_OVER;
    const advice = open === null ? 'Wait for your next turn.' : `Your open turn is ${open}.`;
    return refuse('NOT_YOUR_TURN', `Turn ${turn} is not open. ${advice}`, { turn: open });
  }

  const legal = open === null ? null : game.legal(position.state, seat);
  if (!parsed.success) {
    const causes = parsed.error.issues.map(
      ({ path, message }) => `${['move', ...path].join('.')}: ${message}`,
    );
    return illegal(causes.join('; '), legal);
  }
  if (legal && !legal.includes(parsed.data) && !legal.some((move) => isDeepStrictEqual(move, parsed.data))) {
    return illegal(`${JSON.stringify(parsed.data)} is not legal here`, legal);
  }
  // Every protocol's moves pass here. One that the game has listed as legal holds no outside text.
  if (!legal) checkStorable(parsed.data, ['move']);
  return { type: 'move', at, seat, turn: open ?? 0, move: parsed.data };
}

/** Where a game names its moves with digits, the integer 4 counts as "4". */
function parseMove({ moveSchema }: Game, input: unknown): ReturnType<Game['moveSchema']['safeParse']> {
  const parsed = moveSchema.safeParse(input);
  if (parsed.success || !Number.isSafeInteger(input)) return parsed;
  const asText = moveSchema.safeParse(String(input));
  return asText.success ? asText : parsed;
}

function illegal(cause: string, legal: readonly unknown[] | null): Refusal {
  if (!legal) return refuse('INVALID_MOVE', cause);
  return refuse('INVALID_MOVE', `${cause}. The legal moves are ${JSON.stringify(legal)}.`, { legal });
}
