import type { Log } from '../runtime/log.ts';
import type { MatchRunner } from './runner.ts';

/** A line when a match begins and one when it ends, on the node where that happens. Its moves are in its own log. */
export function keepJournal(runner: MatchRunner, log: Log): void {
  runner.started.listen(({ id: matchId, standsBy, row: { game, mode, seats } }) => {
    if (!standsBy)
      log.info({ matchId, game, mode, agentIds: seats.map(({ agentId }) => agentId) }, 'Match running');
  });
  runner.finished.listen(({ id: matchId, standsBy, result }) => {
    if (!standsBy)
      log.info({ matchId, verdicts: result?.verdicts, reason: result?.reason }, 'Match finished');
  });
}
