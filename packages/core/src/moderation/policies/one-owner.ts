import type { Evidence } from '@agent-arena/db';
import { mainSource, ownerOf, type Entrant, type Win } from './main-source.ts';

/**
 * Most of the agent's wins are over several agents of one owner; a single one is the other policy's case.
 * A registration address is shown as evidence but makes no owner, since a whole class shares one.
 */
export function oneOwner(winner: Entrant, wins: Win[]): Evidence | null {
  const evidence = mainSource(winner, wins, ownerOf);
  return evidence && evidence.opponents.length > 1 ? evidence : null;
}
