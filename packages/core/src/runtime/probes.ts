import type { Entry, Position } from '@agent-arena/rules';
import { Signal } from './signal.ts';

/** Measurements, for whoever keeps metrics. Durations are real milliseconds, whatever the clock says. */
export class Probes {
  /** From a move's arrival at its match to its commit. */
  readonly moved = new Signal<number>();
  readonly committed = new Signal<{ rows: number; ms: number }>();
  /** `missed`: somebody owed a move, so it was not a mere pause that ended. */
  readonly expired = new Signal<{ game: string; lateMs: number; missed: boolean }>();
  /** From the arrival of what ended a phase, or from its deadline, until the next is stored and announced. */
  readonly transitioned = new Signal<{ game: string; trigger: Entry['type']; ms: number }>();
  /** A reader fell too far behind. */
  readonly dropped = new Signal<'sse' | 'websocket' | 'ssh' | 'trpc'>();
}

/** A phase, in any game, ends when the clock restarts, a waiting seat gets a turn, or the match ends. */
export function endsPhase(before: Position, after: Position): boolean {
  return (
    after.clockKey !== before.clockKey ||
    after.turns.some((turn, seat) => turn !== null && before.turns[seat] === null)
  );
}
