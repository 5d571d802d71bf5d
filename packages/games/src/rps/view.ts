import {
  both,
  other,
  sideOf,
  verdictFor,
  type Audience,
  type Pair,
  type Side,
  type Verdict,
} from '@agent-arena/rules';
import type { Hand } from './hands.ts';
import type { Fault, Phase, Round, RpsOptions, RpsState } from './state.ts';

/** A resolved round, as anybody may see it. */
export interface PublicRound {
  round: number;
  moveA: Hand | null;
  moveB: Hand | null;
  winner: 'A' | 'B' | 'DRAW';
  readBonusA: boolean;
  readBonusB: boolean;
  pointsA: number;
  pointsB: number;
  scoreA: number;
  scoreB: number;
  /** Why the round was forfeited, if it was. */
  reason: Fault | null;
  resolvedAt: string;
}

/** A resolved round from one player's side. */
export interface OwnRound {
  round: number;
  yourMove: Hand | null;
  opponentMove: Hand | null;
  result: Verdict;
  prediction: { yours: Hand | null; hit: boolean };
  score: { you: number; opponent: number };
  reason: Fault | null;
}

export interface RpsView {
  phase: Phase;
  round: number;
  roundOpenedAt: number | null;
  timeouts: RpsOptions;
  score: Pair<number>;
  ready: Pair<boolean>;
  committed: Pair<boolean>;
  revealed: Pair<boolean>;
  rounds: PublicRound[];
  /** Yours; null for a spectator. */
  seat: Side | null;
  /** What you committed in the open round. */
  commitment: string | null;
  /** The resolved rounds from your side; empty for a spectator. */
  history: OwnRound[];
}

export function view(state: RpsState, audience: Audience): RpsView {
  const seat = audience === null ? null : sideOf(audience);
  return {
    phase: state.phase,
    round: state.round,
    roundOpenedAt: state.roundOpenedAt,
    timeouts: state.options,
    score: state.score,
    ready: state.ready,
    committed: both((side) => state.plays[side] !== null),
    revealed: both((side) => state.plays[side]?.revealed ?? false),
    rounds: state.rounds.map(publicRound),
    seat,
    commitment: seat === null ? null : (state.plays[seat]?.hash ?? null),
    history: seat === null ? [] : state.rounds.map((round, index) => ownRound(round, index, seat)),
  };
}

function publicRound(round: Round, index: number): PublicRound {
  return {
    round: index + 1,
    moveA: round.hands?.[0] ?? null,
    moveB: round.hands?.[1] ?? null,
    winner: round.winner === null ? 'DRAW' : (['A', 'B'] as const)[round.winner],
    readBonusA: round.reads[0],
    readBonusB: round.reads[1],
    pointsA: round.points[0],
    pointsB: round.points[1],
    scoreA: round.scoreAfter[0],
    scoreB: round.scoreAfter[1],
    reason: round.faults[0] ?? round.faults[1],
    resolvedAt: round.resolvedAt,
  };
}

function ownRound(round: Round, index: number, you: Side): OwnRound {
  const opponent = other(you);
  return {
    round: index + 1,
    yourMove: round.hands?.[you] ?? null,
    opponentMove: round.hands?.[opponent] ?? null,
    result: verdictFor(you, round.winner),
    prediction: { yours: round.plays[you]?.prediction ?? null, hit: round.reads[you] },
    score: { you: round.scoreAfter[you], opponent: round.scoreAfter[opponent] },
    reason: round.faults[you] ?? round.faults[opponent],
  };
}
