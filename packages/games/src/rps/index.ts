import { sideOf, SIDES, type Game } from '@agent-arena/rules';
import { commit, ready, reveal } from './actions.ts';
import { commitReveal, type RpsChoice } from './commit-reveal.ts';
import { house } from './house.ts';
import { moveSchema, type RpsMove } from './moves.ts';
import { narration } from './narration.ts';
import { prose } from './prose.ts';
import { openRound, outcome, resolveRound } from './rounds.ts';
import type { Phase, RpsOptions, RpsState } from './state.ts';
import { view, type RpsView } from './view.ts';

const CLOCKS: Record<Phase, keyof RpsOptions> = {
  READY_CHECK: 'readyCheckSec',
  COMMIT: 'commitSec',
  REVEAL: 'revealSec',
  INTERVAL: 'roundIntervalSec',
  FINISHED: 'roundIntervalSec',
};

export const rps: Game<RpsState, RpsMove, RpsView, RpsOptions, RpsChoice> = {
  id: 'rps',
  title: 'Rock-paper-scissors',
  rules:
    'After a ready check, each round both players commit sha256("{MOVE}:{SALT}") and then reveal. ' +
    "Winning a round scores 1, and predicting the opponent's move scores 1 more. " +
    'A late commit, a late reveal or a false reveal forfeits the round. ' +
    'The first to lead with 4 or more points wins; after 12 rounds the higher score wins, and level scores draw.',
  seats: { min: 2, max: 2 },
  moveSchema,

  options: ({ readyCheckSec, commitSec, revealSec, roundIntervalSec }) => ({
    readyCheckSec,
    commitSec,
    revealSec,
    roundIntervalSec,
  }),

  setup: ({ options }) => ({
    options,
    phase: 'READY_CHECK',
    ready: [false, false],
    round: 0,
    roundOpenedAt: null,
    plays: [null, null],
    rounds: [],
    score: [0, 0],
    forfeited: null,
  }),

  toAct: ({ phase, ready, plays }) =>
    SIDES.filter((side) => {
      if (phase === 'READY_CHECK') return !ready[side];
      if (phase === 'COMMIT') return !plays[side];
      return phase === 'REVEAL' && !plays[side]?.revealed;
    }),

  clock: ({ phase, round, options }) => ({ key: `${phase}:${round}`, seconds: options[CLOCKS[phase]] }),

  move(state, seat, move, at) {
    const side = sideOf(seat);
    if (move.type === 'ready') return ready(state, side, at);
    return move.type === 'commit' ? commit(state, side, move) : reveal(state, side, move, at);
  },

  expire(state, at) {
    if (state.phase === 'READY_CHECK') return { ...state, phase: 'FINISHED' };
    return state.phase === 'INTERVAL' ? openRound(state, at) : resolveRound(state, at);
  },

  forfeit: (state, seat, reason) => ({
    ...state,
    phase: 'FINISHED',
    forfeited: { side: sideOf(seat), reason },
  }),

  // A missed prediction scores like no prediction, so the replay can leave it out.
  publicMove(move, seat, { rounds }) {
    if (move.type !== 'commit' || rounds[move.round - 1]?.reads[seat]) return move;
    return { type: 'commit', round: move.round, hash: move.hash };
  },

  legal: () => null,
  outcome,
  view,
  house,
  commitReveal,
  narration,
  prose,
};
