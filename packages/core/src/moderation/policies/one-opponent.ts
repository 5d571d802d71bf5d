import type { Evidence } from '@agent-arena/db';
import { mainSource, type Entrant, type Win } from './main-source.ts';

/** Most of the agent's wins are over one opponent. */
export function oneOpponent(winner: Entrant, wins: Win[]): Evidence | null {
  return mainSource(winner, wins, ({ id }) => id);
}
