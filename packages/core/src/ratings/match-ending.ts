import type { Ending, MatchRow, RatingRow } from '@agent-arena/db';
import { eloAfter, isRated, type Outcome } from '@agent-arena/rules';
import { skillsAfter } from './skill.ts';

const DAY_MS = 86_400_000;
/** Without a limit, a second agent that resigns at once could lift the first to any rating. */
const RATED_EARLY_FORFEITS_A_DAY = 3;
const TOO_MANY_EARLY_FORFEITS =
  `The match was given up within two moves. Only ${RATED_EARLY_FORFEITS_A_DAY} such matches between ` +
  'the same two agents are rated in 24 hours.';

interface End {
  outcome: Outcome;
  at: number;
  earlyForfeit: boolean;
}

/** What a match's last entry commits with it: the result and, in a ranked match, the new ratings. */
export function endingOf({ game, mode, seats }: MatchRow, end: End): Ending {
  const { outcome } = end;
  const rated = isRated(mode, outcome);
  const seated = seats.flatMap((seat) => seat.agentId ?? []);
  return {
    game,
    seated,
    agentIds: rated ? seated : [],
    rate: (before) => (rated ? rate(before, end) : { result: { ...outcome, ratings: null }, after: [] }),
  };
}

/** What having this seat adds to an agent's `seatBalance`. */
export function seatWeight(seat: number, seats: number): number {
  return seats === 2 ? 1 - 2 * seat : 0;
}

function rate(stored: RatingRow[], { outcome, at, earlyForfeit }: End): ReturnType<Ending['rate']> {
  const before = stored.map((row, seat) => ({
    ...row,
    seatBalance: row.seatBalance + seatWeight(seat, stored.length),
    earlyForfeits: withinDay(row.earlyForfeits, at),
  }));
  if (earlyForfeit) {
    const [losers = [], winners = []] = ['LOSE', 'WIN'].map((verdict) =>
      before.filter((_, seat) => outcome.verdicts?.[seat] === verdict),
    );
    if (losers.some((loser) => winners.some((winner) => isAtLimit(loser, winner))))
      return { result: { ...outcome, ratings: null, unratedReason: TOO_MANY_EARLY_FORFEITS }, after: before };
    for (const { earlyForfeits } of losers)
      for (const { agentId } of winners) earlyForfeits[agentId] = [...(earlyForfeits[agentId] ?? []), at];
  }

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
}

/** A new object, which the caller may change. */
function withinDay(forfeits: RatingRow['earlyForfeits'], now: number): RatingRow['earlyForfeits'] {
  const recent: RatingRow['earlyForfeits'] = {};
  for (const [opponent, times] of Object.entries(forfeits)) {
    const kept = times.filter((at) => at > now - DAY_MS);
    if (kept.length > 0) recent[opponent] = kept;
  }
  return recent;
}

function isAtLimit(a: RatingRow, b: RatingRow): boolean {
  const count = (a.earlyForfeits[b.agentId]?.length ?? 0) + (b.earlyForfeits[a.agentId]?.length ?? 0);
  return count >= RATED_EARLY_FORFEITS_A_DAY;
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
