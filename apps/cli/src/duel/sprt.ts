import { logLikelihood, scoreAt, type Pairs } from './pairs.ts';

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
