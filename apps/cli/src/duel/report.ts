import type { Duel } from './duel.ts';
import { estimate, sprt, type Estimate, type Pairs, type SprtState } from './pairs.ts';
import type { Forfeit, Tally } from './tally.ts';

const MIN_DISTINCT_SHARE = 0.75;

/** What `--json` prints, where an infinite figure becomes null. */
export interface Report extends Estimate {
  game: string;
  a: string;
  b: string;
  seed: string;
  openings: number;
  games: number;
  wins: number;
  draws: number;
  losses: number;
  pairs: Pairs;
  forfeits: Forfeit[];
  warnings: string[];
  sprt: SprtState | null;
}

export function reportOf({ game, a, b, seed, openings, hypotheses }: Duel, tally: Tally): Report {
  const { games, wins, draws, losses, pairs, forfeits, variety } = tally;
  const repeats =
    `Games repeat: only ${variety.distinct} of the first ${variety.sampled} differ, so the result may not hold elsewhere. ` +
    (game.commitReveal ? 'Give a bot some randomness.' : 'Raise --openings, or give a bot some randomness.');
  const alike = a.name === b.name;
  return {
    game: game.id,
    a: alike ? `${a.name} (a)` : a.name,
    b: alike ? `${b.name} (b)` : b.name,
    ...{ seed, openings, games, wins, draws, losses, pairs, ...estimate(pairs), forfeits },
    warnings: variety.distinct < variety.sampled * MIN_DISTINCT_SHARE ? [repeats] : [],
    sprt: hypotheses ? sprt(pairs, hypotheses) : null,
  };
}

export function describeReport(report: Report): string {
  const { a, b, game, games, seed, openings, wins, draws, losses, score, pairs } = report;
  return [
    `${a} against ${b} at ${game}: ${games} games, seed ${seed}, ${openings} random opening plies`,
    `  Games  ${wins} won, ${draws} drawn, ${losses} lost`,
    `  Pairs  ${pairs.join(', ')} with 0, 0.5, 1, 1.5, 2 points`,
    `  Score  ${(score * 100).toFixed(1)}%`,
    `  Elo    ${eloOf(report)}`,
    ...(report.sprt ? [`  SPRT   ${llrOf(report.sprt)}`] : []),
    ...report.forfeits.map(
      ({ bot, count, firstGame, message }) =>
        `${report[bot]} forfeited ${count} ${count === 1 ? 'game' : 'games'}, first in game ${firstGame}: ${message}`,
    ),
    ...report.warnings,
    report.sprt ? verdictOf(report, report.sprt) : conclusionOf(report),
  ].join('\n');
}

export function describeProgress(report: Report, cap: number): string {
  const { games, wins, draws, losses } = report;
  const test = report.sprt ? `, LLR ${report.sprt.llr.toFixed(2)}` : '';
  return `${games}/${cap} games: +${wins} =${draws} -${losses}, Elo ${eloOf(report)}${test}`;
}

function conclusionOf({ a, b, low, high }: Report): string {
  if (low > 0) return `${a} is stronger than ${b}.`;
  return high < 0 ? `${a} is weaker than ${b}.` : 'These games do not show which is stronger.';
}

function verdictOf({ a, b, games }: Report, { verdict, elo0, elo1 }: SprtState): string {
  const [low, high] = [signed(elo0), signed(elo1)];
  if (verdict === 'undecided')
    return `Undecided after ${games} games. Raise --games, or move --elo0 and --elo1 apart.`;
  if (verdict === 'stronger') {
    const claim = elo0 < 0 ? `is no more than ${-elo0} Elo weaker than` : 'is stronger than';
    return `${a} ${claim} ${b}: the games favour ${high} Elo or more over ${low} or less.`;
  }
  const claim = elo1 > 0 ? `is not stronger than ${b} by ${elo1} Elo` : `is weaker than ${b}`;
  return `${a} ${claim}: the games favour ${low} Elo or less over ${high} or more.`;
}

function eloOf({ elo, low, high }: Estimate): string {
  return `${signed(elo)} (95% interval ${signed(low)} to ${signed(high)})`;
}

function llrOf({ llr, lower, upper }: SprtState): string {
  return `log-likelihood ratio ${llr.toFixed(2)} (stops at ${lower.toFixed(2)} or ${upper.toFixed(2)})`;
}

function signed(elo: number): string {
  const size = Number.isFinite(elo) ? Number(Math.abs(elo).toFixed(1)) : '∞';
  return size === 0 ? '0' : `${elo < 0 ? '-' : '+'}${size}`;
}

/** Says nothing in a short duel. The seed comes first, so that an interrupted run can be repeated. */
export function progressOf(
  duel: Duel,
  print: (line: string) => void,
  everyMs = 3000,
): (tally: Tally) => void {
  let next = performance.now() + everyMs;
  let started = false;
  return (tally) => {
    if (performance.now() < next) return;
    if (!started) print(`Seed ${duel.seed}`);
    started = true;
    print(describeProgress(reportOf(duel, tally), duel.games));
    next = performance.now() + everyMs;
  };
}
