import { fixtureId, iso, type TableRow, type Tournament } from '@agent-arena/core';
import type { FindingRow, TournamentRow } from '@agent-arena/db';
import type { Verdict } from '@agent-arena/games';
import type { Finding } from './findings.ts';
import type { Member } from './members.ts';

export interface LeagueSummary {
  leagueId: string;
  game: string;
  protocol: string;
  status: 'OPEN' | 'RUNNING' | 'FINISHED';
  lenient: boolean;
  openReferees: boolean;
  players: number;
  round: number;
  createdAt: string;
}

export interface LeagueFixture {
  id: string;
  round: number;
  a: string;
  b: string;
  referee: string | null;
  /** The arena's match, once there is one. */
  matchId: string | null;
  /** No verdicts if the operator aborted the match. */
  result: { verdicts: Verdict[]; reason: string | null } | null;
}

export interface League extends LeagueSummary {
  rounds: number;
  roundOpensAt: string | null;
  standings: TableRow[];
  fixtures: LeagueFixture[];
  referees: { id: string; name: string; capacity: number; approved: boolean }[];
  /** One for each player that has departed from the protocol. */
  reports: { playerId: string; findings: (Finding & { count: number })[] }[];
}

/** All that is public: members' endpoints and tokens are left out. */
export function describeLeague(
  tournament: Tournament,
  members: Member[],
  findings: FindingRow[],
  isRunning: (matchId: string) => boolean,
): League {
  const { row, entrants, rounds, standings } = tournament;
  const fixtures = tournament.fixtures.map(({ round, number, a, b, umpire, matchId, result }) => {
    const exists = result ?? (matchId && isRunning(matchId));
    return {
      id: fixtureId({ round, number }),
      round,
      a,
      b,
      referee: umpire,
      matchId: exists ? matchId : null,
      result,
    };
  });
  const reports = entrants.map(({ id: playerId }) => ({
    playerId,
    findings: findings
      .filter(({ memberId }) => memberId === playerId)
      .map(({ message, subject, found, expected, count }) => ({
        message,
        subject,
        found,
        expected,
        count,
      })),
  }));
  return {
    ...summariseLeague(row, entrants.length),
    rounds,
    roundOpensAt: iso(row.roundOpensAt),
    standings,
    fixtures,
    referees: members
      .filter(({ role }) => role === 'referee')
      .map(({ id, name, capacity, approved }) => ({ id, name, capacity, approved })),
    reports: reports.filter((report) => report.findings.length > 0),
  };
}

export function summariseLeague(
  { id, game, protocol, status, options, round, createdAt }: TournamentRow,
  players: number,
): LeagueSummary {
  const { lenient = false, openReferees = false } = options;
  return {
    leagueId: id,
    game,
    protocol,
    status,
    lenient,
    openReferees,
    players,
    round,
    createdAt: iso(createdAt),
  };
}
