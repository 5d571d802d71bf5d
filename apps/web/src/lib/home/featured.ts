import type { LobbyState, MatchSummary } from '@agent-arena/sdk';

const strength = ({ seats }: MatchSummary): number =>
  seats.reduce((sum, { elo }) => sum + (elo ?? 0), 0) / seats.length;

/** The running match with the highest mean rating. */
export function bestLive({ live }: LobbyState): MatchSummary | undefined {
  return live.map(({ match }) => match).sort((a, b) => strength(b) - strength(a))[0];
}
