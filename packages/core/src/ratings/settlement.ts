import type { Ending, MatchRow, RatingRow } from '@agent-arena/db';
import { eloAfter, isRated, type Outcome } from '@agent-arena/games';
import { skillsAfter } from './skill.ts';

/** What a match's last entry commits with it: the result and, in a ranked match, the new ratings. */
export function endingOf({ game, mode, seats }: MatchRow, outcome: Outcome): Ending {
  const rated = isRated(mode, outcome);
  const seated = seats.flatMap((seat) => seat.agentId ?? []);
  return {
    game,
    seated,
    agentIds: rated ? seated : [],
    settle(before) {
      if (!rated) return { result: { ...outcome, ratings: null }, after: [] };
      const elos = eloAfter(
        before.map(({ elo }) => elo),
        outcome,
      );
      const ratings = before.map(({ elo }, seat) => ({ before: elo, after: elos[seat] ?? elo }));
      const skills = outcome.verdicts && skillsAfter(before, outcome.verdicts);
      const after = before.map((row, seat) => ({
        ...recorded(row, outcome, seat),
        ...skills?.[seat],
        elo: elos[seat] ?? row.elo,
      }));
      return { result: { ...outcome, ratings }, after };
    },
  };
}

function recorded(row: RatingRow, outcome: Outcome, seat: number): RatingRow {
  const verdict = outcome.verdicts?.[seat];
  const tallies = { ...row.tallies };
  for (const [name, count] of Object.entries(outcome.tallies?.[seat] ?? {})) {
    tallies[name] = (tallies[name] ?? 0) + count;
  }
  return {
    ...row,
    wins: row.wins + Number(verdict === 'WIN'),
    losses: row.losses + Number(verdict === 'LOSE'),
    draws: row.draws + Number(verdict === 'DRAW'),
    tallies,
  };
}
