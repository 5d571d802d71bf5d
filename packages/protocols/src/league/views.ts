import { fixtureId, iso, type TableRow, type Tournament } from '@agent-arena/core';
import type { TournamentRow } from '@agent-arena/db';
import type { Verdict } from '@agent-arena/rules';
import { adviceOn, costliestFirst, type Advice } from './advice.ts';
import type { Finding } from './findings.ts';
import type { Member } from './members.ts';
import type { FindingRow, RefusalRow } from './queries.ts';

/** Not taken from the row's type, which would bring the database library into the SDK's declarations. */
type Role = 'player' | 'referee';

export interface LeagueSummary {
  leagueId: string;
  game: string;
  protocol: string;
  status: 'OPEN' | 'RUNNING' | 'FINISHED';
  lenient: boolean;
  openReferees: boolean;
  managerId: string | null;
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

interface RefusedRegistration {
  role: Role;
  name: string | null;
  reason: string;
  count: number;
  /** When it last happened. */
  at: string;
}

export interface League extends LeagueSummary {
  rounds: number;
  roundOpensAt: string | null;
  standings: TableRow[];
  fixtures: LeagueFixture[];
  referees: { id: string; name: string; capacity: number; approved: boolean; advice: Advice[] }[];
  /** One for each player that has departed from the protocol. `advice` sums up its `findings`, a line a cause. */
  reports: { playerId: string; advice: Advice[]; findings: (Finding & { count: number })[] }[];
  /** The newest registrations that were turned down, newest first. */
  refusals: RefusedRegistration[];
}

/** A league as its operator sees it. */
export interface LeagueDetails extends League {
  members: { id: string; role: Role; name: string; endpoint: string }[];
  refusals: (RefusedRegistration & { endpoint: string | null })[];
}

export interface LeagueRecords {
  tournament: Tournament;
  members: Member[];
  findings: FindingRow[];
  refusals: RefusalRow[];
  isRunning(matchId: string): boolean;
}

/** All that is public: members' endpoints and tokens are left out. */
export function describeLeague({
  tournament,
  members,
  findings,
  refusals,
  isRunning,
}: LeagueRecords): League {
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
  const findingsOf = (id: string): (Finding & { count: number })[] =>
    costliestFirst(findings.filter(({ memberId }) => memberId === id)).map(
      ({ message, subject, found, expected, count }) => ({ message, subject, found, expected, count }),
    );
  const reports = entrants.flatMap(({ id: playerId }) => {
    const own = findingsOf(playerId);
    return own.length > 0 ? { playerId, advice: adviceOn(own), findings: own } : [];
  });
  return {
    ...summariseLeague(row, entrants.length),
    rounds,
    roundOpensAt: iso(row.roundOpensAt),
    standings,
    fixtures,
    referees: members
      .filter(({ role }) => role === 'referee')
      .map(({ id, name, capacity, approved }) => ({
        id,
        name,
        capacity,
        approved,
        advice: adviceOn(findingsOf(id)),
      })),
    reports,
    refusals: refusals.map(describeRefusal),
  };
}

export function withEndpoints(records: LeagueRecords): LeagueDetails {
  return {
    ...describeLeague(records),
    members: records.members.map(({ id, role, name, endpoint }) => ({ id, role, name, endpoint })),
    refusals: records.refusals.map((row) => ({ ...describeRefusal(row), endpoint: row.endpoint })),
  };
}

function describeRefusal({ role, name, reason, count, at }: RefusalRow): RefusedRegistration {
  return { role, name, reason, count, at: iso(at) };
}

export function summariseLeague(
  { id, game, protocol, status, options, round, createdAt }: TournamentRow,
  players: number,
): LeagueSummary {
  const { lenient = false, openReferees = false, managerId = null } = options;
  return {
    leagueId: id,
    game,
    protocol,
    status,
    lenient,
    openReferees,
    managerId,
    players,
    round,
    createdAt: iso(createdAt),
  };
}
