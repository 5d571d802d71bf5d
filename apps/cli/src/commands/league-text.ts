import type { League, LeagueDetails } from '@agent-arena/sdk';

export function adviceText({ text, costsMatches }: League['reports'][number]['advice'][number]): string {
  return `  - ${costsMatches ? '[costs matches] ' : ''}${text}`;
}

/** Endpoints are printed if the league has them, which is only in the operator's view. */
export function leagueText(league: League | LeagueDetails, url: string): string {
  const { leagueId, game, protocol, status, round, rounds, standings } = league;
  // A server that was built without league.v2 leaves these fields out.
  const { referees = [], reports = [], refusals = [] }: Partial<League> = league;
  const members = 'members' in league ? league.members : [];
  const endpointOf = (id: string): string => at(members.find((member) => member.id === id)?.endpoint);
  const toFix = [
    ...reports.map(({ playerId: id, advice }) => ({ id, advice })),
    ...referees.filter(({ advice }) => advice.length > 0),
  ];
  const page = `${url}/leagues/${leagueId}`;
  const columns = (...cells: (string | number)[]): string =>
    cells.map((cell) => String(cell).padStart(7)).join('');
  return [
    `${leagueId}: ${game}, ${status.toLowerCase()}${status === 'RUNNING' ? `, round ${round} of ${rounds}` : ''}. See ${page}`,
    ...(league.waitsForGame ? [`It waits until the game ${game} is in ARENA_GAMES again.`] : []),
    ...(status === 'OPEN' && protocol === 'league.v2' ? [`Players register at ${page}/mcp`] : []),
    ...(standings.length > 0
      ? [`${columns('rank', 'played', 'won', 'drawn', 'lost', 'points')}  player`]
      : []),
    ...standings.map(
      ({ rank, id, name, played, wins, draws, losses, points }) =>
        `${columns(rank, played, wins, draws, losses, points)}  ${id} ${name}${endpointOf(id)}`,
    ),
    ...league.fixtures.flatMap(({ id, a, b, result }) =>
      result?.verdicts.length === 0 ? `${id}, ${a} against ${b}, does not count: ${result.reason}` : [],
    ),
    ...referees.map(
      ({ id, name, approved }) =>
        `Referee ${id} ${name}${endpointOf(id)}: ${approved ? 'approved' : `needs "arena league approve ${id} ${leagueId}"`}`,
    ),
    ...toFix.flatMap(({ id, advice }) => [`\nWhat ${id} should fix:`, ...advice.map(adviceText)]),
    ...(refusals.length > 0 ? ['\nRefused registrations, newest first:', ...refusals.map(refusalText)] : []),
  ].join('\n');
}

const at = (endpoint?: string | null): string => (endpoint ? ` at ${endpoint}` : '');

function refusalText(refusal: League['refusals'][number] & { endpoint?: string | null }): string {
  const { role, name, endpoint, reason, count } = refusal;
  const who = `${role} ${name === null ? 'with no name' : JSON.stringify(name)}${at(endpoint)}`;
  return `  - ${refusal.at.slice(0, 19)}Z ${who}${count > 1 ? `, ${count} times` : ''}: ${reason}`;
}
