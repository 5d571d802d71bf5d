import type { GameEvent, Narration } from '../game.ts';
import { MANA_FORMAT } from './state.ts';
import type { ManaView } from './view.ts';

export const narration: Narration<ManaView> = {
  events(before, after, deadline) {
    const { round, phase, score, totalDamage } = after;
    const events: GameEvent[] = after.rounds.slice(before.rounds.length).map((result) => ({
      type: 'ROUND_RESULT',
      data: { ...result, score, totalDamage, matchOver: phase === 'FINISHED' },
    }));
    if (phase === before.phase || phase === 'FINISHED') return events;
    return [
      ...events,
      { type: phase === 'REVEAL' ? 'BOTH_COMMITTED' : 'ROUND_START', data: { round, deadline } },
    ];
  },

  closing: ({ score, totalDamage, ending }) => ({ score, totalDamage, ending }),

  summary: ({ score: [scoreA, scoreB], round, phase }) => ({
    maxRounds: MANA_FORMAT.maxRounds,
    scoreA,
    scoreB,
    currentRound: round,
    currentPhase: phase,
  }),

  detail: ({ rounds }) => ({ rounds }),
};
