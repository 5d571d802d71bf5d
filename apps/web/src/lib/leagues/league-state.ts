import type { LeagueSummary } from '@agent-arena/sdk';

export function stateOf({ status, round }: LeagueSummary): string {
  return { OPEN: 'Open', RUNNING: `Round ${Math.max(round, 1)}`, FINISHED: 'Finished' }[status];
}

export const POINTS = { WIN: 3, DRAW: 1, LOSE: 0 };
