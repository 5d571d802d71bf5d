import type { Verdict } from '@agent-arena/rules';
import { rate } from 'openskill';

/** An OpenSkill rating: the estimate `mu`, and its standard deviation. Unlike Elo it suits any number of seats. */
export interface Skill {
  mu: number;
  sigma: number;
}

const PROVISIONAL_BELOW = 10;

export function isProvisional(matches: number): boolean {
  return matches < PROVISIONAL_BELOW;
}

/** The winners play as one team against the rest; in a draw, everybody plays alone. */
export function skillsAfter(before: Skill[], verdicts: Verdict[]): Skill[] {
  const seats = [...before.keys()];
  const decided = verdicts.includes('WIN') && verdicts.some((verdict) => verdict !== 'WIN');
  const teams = decided
    ? [true, false].map((won) => seats.filter((seat) => (verdicts[seat] === 'WIN') === won))
    : seats.map((seat) => [seat]);
  // A team's strength is a sum, so each member counts as a share of it: one against nine is no mismatch.
  const scaled = (skill: Skill | undefined, by: number): Skill => ({
    mu: (skill?.mu ?? 0) * by,
    sigma: skill?.sigma ?? 0,
  });
  const rated = rate(
    teams.map((team) => team.map((seat) => scaled(before[seat], 1 / team.length))),
    { rank: teams.map((_, index) => (decided ? index : 0)) },
  );
  const after = [...before];
  teams.forEach((team, index) =>
    team.forEach((seat, member) => {
      const [was, is] = [before[seat], rated[index]?.[member]];
      if (was && is) after[seat] = { mu: was.mu + is.mu - was.mu / team.length, sigma: is.sigma };
    }),
  );
  return after;
}
