import type { Outcome } from '@agent-arena/rules';
import type { Match } from '../matches/match.ts';

const BY_OPERATOR = 'aborted by the operator';

/** Ends a match with no result. The reason is public: it goes into the log, and so into the replay. */
export function abortAsOperator(match: Match, reason?: string): Promise<void> {
  return match.abort(reason ? `${BY_OPERATOR}: ${reason}` : BY_OPERATOR);
}

/** Unlike other void matches, such a one is no player's fault. */
export function abortedByOperator(outcome: Outcome | null): boolean {
  return outcome?.reason?.startsWith(BY_OPERATOR) ?? false;
}
