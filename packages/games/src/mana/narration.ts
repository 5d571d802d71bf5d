import type { GameEvent, Narration } from '@agent-arena/rules';
import { MANA_FORMAT } from './state.ts';
import type { ManaView } from './view.ts';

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
