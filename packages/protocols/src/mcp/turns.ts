import { operations, type Call } from '@agent-arena/api';
import { LONG_POLL_MS, turnOf, type TurnState } from '@agent-arena/core';
import { makeForcedMove, needsChoice, type Seat } from './seats.ts';
import type { ToolContext } from './tool.ts';

/** This runs inside `auth.player`, so that asking for somebody else's match counts against the rate limit. */
export function seatIn({ call, seats }: ToolContext, matchId: string): Promise<Seat> {
  return call.services.auth.player(call.caller, (agent) => seats.take(agent.id, matchId));
}

/** The time by which a call that begins now has to answer, however many things it waits for. */
export function answerBy({ services }: Call): number {
  return services.runtime.clock.now() + LONG_POLL_MS;
}

/** Returns the turn as the native API does, except that the model is shown WAITING for a turn that takes no choice. */
export function turnNow({ services }: Call, seat: Seat): TurnState {
  const state = turnOf(seat.match, seat.index, services.runtime.clock.now());
  return state.status === 'YOUR_TURN' && !needsChoice(seat, state.view) ? { status: 'WAITING' } : state;
}

/** Waits for a turn that takes a choice, the result, the time `until`, or the client's hanging up. */
export async function nextTurn(call: Call, seat: Seat, until: number): Promise<TurnState> {
  const { clock } = call.services.runtime;
  const timeUp = new AbortController();
  const stopTimer = clock.after(Math.max(0, until - clock.now()), () => timeUp.abort());
  const signal = AbortSignal.any([timeUp.signal, call.hangUp?.() ?? timeUp.signal]);
  try {
    for (;;) {
      const state = await operations.play.turn.run({ ...call, hangUp: () => signal }, () => ({
        matchId: seat.match.id,
      }));
      if (state.status !== 'YOUR_TURN' || needsChoice(seat, state.view)) return state;
      await makeForcedMove(seat);
      if (signal.aborted) return turnNow(call, seat);
    }
  } finally {
    stopTimer();
  }
}
