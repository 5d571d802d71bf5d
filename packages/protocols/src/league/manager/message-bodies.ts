import { fixtureId, type Tournament } from '@agent-arena/core';
import type { TableRow } from '@agent-arena/core/answers/leagues';
import type { FixtureRow } from '@agent-arena/db';
import type { Member } from '../members.ts';
import type { Assignment, Body } from '../wire/messages.ts';

// Turns the arena's tournaments into the bodies of league.v2 messages.

type Standing = Body<'LEAGUE_STANDINGS_UPDATE'>['standings'][number];

export function standingOf({ id, name, ...figures }: TableRow): Standing {
  return { player_id: id, display_name: name, ...figures };
}

export function pairingOf({ row }: Tournament, fixture: FixtureRow) {
  return {
    match_id: fixtureId(fixture),
    game_type: row.game,
    player_A_id: fixture.a,
    player_B_id: fixture.b,
  };
}

/** A fixture with no outside referee is at the league's own address. */
export function refereeEndpoint(
  { row }: Tournament,
  { referee }: FixtureRow,
  members: Member[],
  publicUrl: string,
): string {
  return members.find(({ id }) => id === referee)?.endpoint ?? `${publicUrl}/leagues/${row.id}/mcp`;
}

export function assignmentOf(tournament: Tournament, fixture: FixtureRow, members: Member[]): Assignment {
  const endpointOf = (player: string): string => members.find(({ id }) => id === player)?.endpoint ?? '';
  const own = tournament.standings.filter(({ id }) => id === fixture.a || id === fixture.b);
  return {
    league_id: tournament.row.id,
    round_id: fixture.round,
    ...pairingOf(tournament, fixture),
    player_A_endpoint: endpointOf(fixture.a),
    player_B_endpoint: endpointOf(fixture.b),
    records: Object.fromEntries(own.map(({ id, wins, losses, draws }) => [id, { wins, losses, draws }])),
  };
}

export function statusOf({ result }: FixtureRow): 'SCHEDULED' | 'WIN' | 'DRAW' | 'TECHNICAL_LOSS' {
  if (!result) return 'SCHEDULED';
  if (result.reason) return 'TECHNICAL_LOSS';
  return result.verdicts.includes('WIN') ? 'WIN' : 'DRAW';
}

export function roundSummary(tournament: Tournament, round: number): Body<'ROUND_COMPLETED'> {
  const statuses = tournament.round(round).map(statusOf);
  const count = (status: string): number => statuses.filter((each) => each === status).length;
  return {
    league_id: tournament.row.id,
    round_id: round,
    matches_completed: statuses.length,
    next_round_id: round < tournament.rounds ? round + 1 : null,
    summary: {
      total_matches: statuses.length,
      wins: count('WIN'),
      draws: count('DRAW'),
      technical_losses: count('TECHNICAL_LOSS'),
    },
  };
}

export function finalStandings({ row, rounds, fixtures, standings }: Tournament): Body<'LEAGUE_COMPLETED'> {
  const final_standings = standings.map(standingOf);
  const { player_id = '', display_name = '', points = 0 } = final_standings[0] ?? {};
  const champion = { player_id, display_name, points };
  return {
    league_id: row.id,
    total_rounds: rounds,
    total_matches: fixtures.length,
    champion,
    final_standings,
  };
}
