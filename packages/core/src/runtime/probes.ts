import { Signal } from './signal.ts';

/** Measurements, for whoever keeps metrics. Durations are real milliseconds, whatever the clock says. */
export class Probes {
  /** From a move's arrival at its match to its commit. */
  readonly moved = new Signal<number>();
  readonly committed = new Signal<{ rows: number; ms: number }>();
  /** `missed`: somebody owed a move, so it was not a mere pause that ended. */
  readonly expired = new Signal<{ game: string; lateMs: number; missed: boolean }>();
  /** A reader fell too far behind. */
  readonly dropped = new Signal<'sse' | 'websocket' | 'ssh' | 'trpc'>();
}
