import { contender, iso, type Core, type Match } from '@agent-arena/core';
import type { Contender } from '@agent-arena/core/answers/common';
import { catalog, type RpsView } from '@agent-arena/games';
import type { Assignment, LiveRpsMatch } from './answers.ts';

/** Whether the ranked queue led to this match. A league's matches are found through that queue too. */
export function isRanked({ game, row }: Match): boolean {
  return game.id === catalog.rps.id && (row.mode === 'ranked' || row.mode === 'league');
}

/** The oldest running ranked matches. */
export function liveMatchesOf({ runner }: Core, limit: number): LiveRpsMatch[] {
  return runner
    .running()
    .filter(isRanked)
    .slice(0, limit)
    .map((match) => {
      const { round, score } = match.view(null) as RpsView;
      const [agentA, agentB] = [contenderIn(match, 0), contenderIn(match, 1)];
      return { matchId: match.id, agentA, agentB, round, score: score.join(':'), status: 'RUNNING' };
    });
}

export function assignment(match: Match, agentId: string): Assignment {
  // While the ready check is open, its deadline may have been extended after an outage.
  const open = (match.view(null) as RpsView).phase === 'READY_CHECK';
  const { deadline } = open ? match.position : match.log.opening;
  const opponent = contenderIn(match, 1 - match.seatOf(agentId));
  return { matchId: match.id, opponent, readyDeadline: iso(deadline ?? match.position.at) };
}

function contenderIn({ id, row }: Match, seat: number): Contender {
  const seated = row.seats[seat];
  if (!seated) throw new RangeError(`${id} has no seat ${seat}`);
  return contender(seated);
}
