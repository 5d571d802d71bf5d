import { other, type GameEvent, type Narration } from '@agent-arena/rules';
import { highlights, type Highlight } from './highlights.ts';
import { RPS_FORMAT, type Phase } from './state.ts';
import type { OwnRound, PublicRound, RpsView } from './view.ts';

export interface RpsSummary {
  format: string;
  maxRounds: number;
  scoreA: number;
  scoreB: number;
  /** Rounds won. The score also counts correct predictions. */
  winsA: number;
  winsB: number;
  readyA: boolean;
  readyB: boolean;
  /** Null once the ready check is over. */
  readyDeadline: string | null;
  currentRound: number;
  currentPhase: Phase;
}

export interface RpsDetail {
  rounds: PublicRound[];
  highlights: Highlight[];
  market: null;
  /** In a player's own snapshot only. */
  you?: { side: 'A' | 'B'; ready: boolean; committed: boolean; revealed: boolean; rounds: OwnRound[] };
}

export const narration: Narration<RpsView> = {
  events(before, after, deadline) {
    const { round, phase } = after;
    if (after.rounds.length > before.rounds.length)
      return [{ type: 'ROUND_RESULT', data: roundResult(after) }];
    if (phase === before.phase) return [];
    if (phase === 'REVEAL') return [{ type: 'BOTH_COMMITTED', data: { round, revealDeadline: deadline } }];
    if (phase !== 'COMMIT') return [];
    const types = round === 1 ? ['MATCH_START', 'ROUND_START'] : ['ROUND_START'];
    return types.map((type): GameEvent => ({ type, data: { round, commitDeadline: deadline } }));
  },

  closing({ seat, score }) {
    if (seat === null) return { finalScoreA: score[0], finalScoreB: score[1] };
    return { finalScore: { you: score[seat], opponent: score[other(seat)] } };
  },

  summary({ score: [scoreA, scoreB], ready: [readyA, readyB], rounds, round, phase }, deadline): RpsSummary {
    const wins = (side: 'A' | 'B'): number => rounds.filter(({ winner }) => winner === side).length;
    return {
      format: RPS_FORMAT.format,
      maxRounds: RPS_FORMAT.maxRounds,
      scoreA,
      scoreB,
      winsA: wins('A'),
      winsB: wins('B'),
      readyA,
      readyB,
      readyDeadline: phase === 'READY_CHECK' ? deadline : null,
      currentRound: round,
      currentPhase: phase,
    };
  },

  detail(view, names): RpsDetail {
    const detail = { rounds: view.rounds, highlights: highlights(view, names), market: null };
    const { seat, ready, committed, revealed, history } = view;
    if (seat === null) return detail;
    const progress = { ready: ready[seat], committed: committed[seat], revealed: revealed[seat] };
    return { ...detail, you: { side: seat === 0 ? 'A' : 'B', ...progress, rounds: history } };
  },
};

function roundResult({ seat, rounds, history, phase, timeouts }: RpsView): object {
  if (seat !== null) {
    return { ...history.at(-1), nextRoundIn: phase === 'FINISHED' ? null : timeouts.roundIntervalSec };
  }
  const last = rounds.at(-1);
  return { ...last, readBonus: last?.readBonusA || last?.readBonusB };
}
