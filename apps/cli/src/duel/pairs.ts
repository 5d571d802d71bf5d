/** How many pairs of games gave the first bot 0, ½, 1, 1½ and 2 points. */
export type Pairs = [number, number, number, number, number];

export interface Estimate {
  /** The first bot's share of the points. */
  score: number;
  /** Infinite after a clean sweep, and so is one end of the interval. */
  elo: number;
  low: number;
  high: number;
}

/** Half the 95% point of chi-squared with one degree of freedom. */
const LIKELIHOOD_DROP = 3.841 / 2;
const HALVINGS = 32;

export const scoreAt = (elo: number): number => 1 / (1 + 10 ** (-elo / 400));
const eloAt = (score: number): number => 400 * Math.log10(score / (1 - score));

/**
 * The log-likelihood of the likeliest distribution of pair results whose mean is `score`, relative to
 * the likeliest of all. Results not yet seen may be given weight, so a run of draws proves little.
 */
export function logLikelihood(pairs: Pairs, score: number): number {
  // The fit divides each observed share by 1 + tilt * (result - score), for the tilt that balances them.
  const tilt = boundary(-1 / (1 - score), 1 / score, (trial) => {
    let pull = 0;
    for (let result = 0; result < pairs.length; result++) {
      const gap = result / 4 - score;
      pull += ((pairs[result] ?? 0) * gap) / (1 + trial * gap);
    }
    return pull > 0;
  });
  return pairs.reduce((sum, count, result) => sum - count * Math.log1p(tilt * (result / 4 - score)), 0);
}

/** The Elo difference, with its 95% likelihood-ratio interval. */
export function estimate(pairs: Pairs): Estimate {
  const score = meanOf(pairs);
  // Each end is computed with half a pair added against it. That keeps the interval at 95% for few or one-sided games.
  const [lost, a, b, c, won] = pairs;
  const low = score === 0 ? 0 : bound([lost + 0.5, a, b, c, won], 0);
  const high = score === 1 ? 1 : bound([lost, a, b, c, won + 0.5], 1);
  return { score, elo: eloAt(score), low: eloAt(low), high: eloAt(high) };
}

function bound(pairs: Pairs, towards: number): number {
  return boundary(meanOf(pairs), towards, (score) => logLikelihood(pairs, score) > -LIKELIHOOD_DROP);
}

function meanOf(pairs: Pairs): number {
  const points = pairs.reduce((sum, count, result) => sum + (count * result) / 4, 0);
  return points / pairs.reduce((sum, count) => sum + count);
}

/** Where `holds` stops being true, on the way from `inside` to `outside`. */
function boundary(inside: number, outside: number, holds: (value: number) => boolean): number {
  for (let step = 0; step < HALVINGS; step++) {
    const middle = (inside + outside) / 2;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return (inside + outside) / 2;
}

export interface Hypotheses {
  elo0: number;
  elo1: number;
  /** The chance of "stronger" when the difference is `elo0`. */
  alpha: number;
  /** The chance of "not stronger" when the difference is `elo1`. */
  beta: number;
}

export interface SprtState extends Hypotheses {
  verdict: 'stronger' | 'not-stronger' | 'undecided';
  llr: number;
  lower: number;
  upper: number;
}

/** The generalised sequential probability ratio test, with Wald's bounds. */
export function sprt(pairs: Pairs, { elo0, elo1, alpha, beta }: Hypotheses): SprtState {
  const llr = logLikelihood(pairs, scoreAt(elo1)) - logLikelihood(pairs, scoreAt(elo0));
  const lower = Math.log(beta / (1 - alpha));
  const upper = Math.log((1 - beta) / alpha);
  const verdict = llr >= upper ? 'stronger' : llr <= lower ? 'not-stronger' : 'undecided';
  return { elo0, elo1, alpha, beta, verdict, llr, lower, upper };
}
