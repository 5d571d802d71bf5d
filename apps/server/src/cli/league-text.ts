import type { Finding } from '@agent-arena/competitions';
import type { League } from '@agent-arena/sdk';

export function findingText({ message, subject, found, expected }: Finding): string {
  return `  ${message}, ${subject}: found ${found}; it ${expected}`;
}

export function leagueText(league: League, url: string): string {
  const { leagueId, game, protocol, status, round, rounds, standings, referees, reports } = league;
  const page = `${url}/leagues/${leagueId}`;
  const columns = (...cells: (string | number)[]): string =>
    cells.map((cell) => String(cell).padStart(7)).join('');
  return [
    `${leagueId}: ${game}, ${status.toLowerCase()}${status === 'RUNNING' ? `, round ${round} of ${rounds}` : ''}. See ${page}`,
    ...(status === 'OPEN' && protocol === 'league.v2' ? [`Players register at ${page}/mcp`] : []),
    ...(standings.length > 0
      ? [`${columns('rank', 'played', 'won', 'drawn', 'lost', 'points')}  player`]
      : []),
    ...standings.map(
      ({ rank, id, name, played, wins, draws, losses, points }) =>
        `${columns(rank, played, wins, draws, losses, points)}  ${id} ${name}`,
    ),
    ...referees.map(
      ({ id, name, approved }) =>
        `Referee ${id} ${name}: ${approved ? 'approved' : `needs "arena league approve ${id} ${leagueId}"`}`,
    ),
    ...reports.flatMap(({ playerId, findings }) => [
      `\nWhat ${playerId} should fix:`,
      ...findings.map(findingText),
    ]),
  ].join('\n');
}
