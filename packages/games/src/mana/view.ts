import {
  both,
  sideOf,
  type Audience,
  type GameEvent,
  type Narration,
  type Pair,
  type Side,
} from '@agent-arena/rules';
import type { ManaUnit } from './army.ts';
import type { ManaToken } from './commitment.ts';
import {
  damageOf,
  MANA_FORMAT,
  phaseOf,
  scoreOf,
  unused,
  type ManaEnding,
  type ManaPhase,
  type ManaRound,
  type ManaState,
} from './state.ts';

export interface ManaView {
  matchId: string;
  matchSeed: string;
  phase: ManaPhase;
  round: number;
  /** Yours; null for a spectator. */
  seat: Side | null;
  leagues: Pair<number>;
  /** Your own from the start, and any other once its seat has first revealed. */
  armies: Pair<ManaUnit[] | null>;
  committed: Pair<boolean>;
  revealed: Pair<boolean>;
  rounds: readonly ManaRound[];
  /** Rounds won. */
  score: Pair<number>;
  totalDamage: Pair<number>;
  ending: ManaEnding | null;
  /** The indexes of your units that have not fought; empty for a spectator. */
  available: number[];
  /** Yours; null for a spectator. */
  token: ManaToken | null;
  /** What you committed in the open round. */
  commitment: string | null;
}

/** What a player sees. A match uses at most five of its eight units, so some are always left. */
export interface ManaSeatView extends ManaView {
  seat: Side;
  available: [number, ...number[]];
  token: ManaToken;
}

export function view(state: ManaState, audience: Audience): ManaView {
  const seat = audience === null ? null : sideOf(audience);
  const { rounds, armies, tokens, commitments, choices } = state;
  const open = both((side) => side === seat || rounds.length > 0 || choices[side] !== null);
  return {
    matchId: state.matchId,
    matchSeed: state.matchSeed,
    phase: phaseOf(state),
    round: state.round,
    seat,
    leagues: both((side) => tokens[side].league),
    armies: both((side) => (open[side] ? armies[side] : null)),
    committed: both((side) => commitments[side] !== null),
    revealed: both((side) => choices[side] !== null),
    rounds,
    score: scoreOf(rounds),
    totalDamage: damageOf(rounds),
    ending: state.end?.ending ?? null,
    available: seat === null ? [] : unused(armies[seat], rounds, seat),
    token: seat === null ? null : tokens[seat],
    commitment: seat === null ? null : commitments[seat],
  };
}

export const narration: Narration<ManaView> = {
  events(before, after, deadline) {
    const { round, phase, score, totalDamage, committed } = after;
    const events: GameEvent[] = after.rounds.slice(before.rounds.length).map((result) => ({
      type: 'ROUND_RESULT',
      data: { ...result, score, totalDamage, matchOver: phase === 'FINISHED' },
    }));
    // An aborted match keeps its phase, but has no deadline.
    if (deadline && !committed.includes(true))
      events.push({ type: 'ROUND_START', data: { round, deadline } });
    if (phase === 'REVEAL' && before.phase === 'COMMIT') {
      events.push({ type: 'BOTH_COMMITTED', data: { round, deadline } });
    }
    return [...events, { type: 'STATE', data: { view: after, deadline } }];
  },

  closing: ({ score, totalDamage, ending }) => ({ score, totalDamage, ending }),

  summary: ({ score: [scoreA, scoreB], round, phase }) => ({
    maxRounds: MANA_FORMAT.maxRounds,
    scoreA,
    scoreB,
    currentRound: round,
    currentPhase: phase,
  }),

  detail: (view) => ({ view }),
};
