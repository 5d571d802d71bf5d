import type { Log } from '../runtime/log.ts';
import type { MatchRunner } from './runner.ts';

/** A line when a match begins, and one when it ends. Its moves are in the match's own log. */
export function keepJournal(runner: MatchRunner, log: Log): void {
  runner.started.listen(({ id: matchId, row: { game, mode, seats } }) =>
    log.info({ matchId, game, mode, agentIds: seats.map(({ agentId }) => agentId) }, 'Match running'),
  );
  runner.finished.listen(({ id: matchId, result }) =>
    log.info({ matchId, verdicts: result?.verdicts, reason: result?.reason }, 'Match finished'),
  );
}
