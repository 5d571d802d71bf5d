import { eloChange, iso, type Core } from '@agent-arena/core';
import { matchRows, type MatchRow } from '@agent-arena/db';
import { catalog } from '@agent-arena/games';
import type { Stats } from './answers.ts';

type RecentMatch = Stats['recentMatches'][number];

const RECENT = 10;

export async function statsOf({ ladders, runtime }: Core, agentId: string): Promise<Stats> {
  const game = catalog.rps.id;
  const { elo, rank, wins, losses, draws, tallies } = await ladders.standing(game, agentId);
  const recent = await matchRows.list(runtime.db, { agentId, game, mode: 'ranked', decided: true }, RECENT);
  const totalMatches = wins + losses + draws;
  return {
    elo,
    rank,
    record: { wins, losses, draws },
    winRate: ratio(wins, totalMatches),
    readBonusRate: ratio(tallies.reads, tallies.hands),
    avgRoundsPerMatch: ratio(tallies.rounds, totalMatches),
    totalMatches,
    recentMatches: recent.flatMap((row) => fromSideOf(agentId, row) ?? []),
  };
}

function ratio(part = 0, whole = 0): number {
  return whole === 0 ? 0 : part / whole;
}

function fromSideOf(agentId: string, { id, seats, result, finishedAt }: MatchRow): RecentMatch | null {
  const seat = seats.findIndex((each) => each.agentId === agentId);
  const [opponent, verdict] = [seats[1 - seat], result?.verdicts?.[seat]];
  if (!opponent || !verdict || finishedAt === null) return null;
  return {
    matchId: id,
    opponent: { id: opponent.agentId, name: opponent.name },
    result: verdict,
    score: [seat, 1 - seat].map((side) => result?.scores?.[side]).join(':'),
    eloChange: eloChange(result, seat),
    date: iso(finishedAt),
  };
}
