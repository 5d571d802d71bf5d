import { digest, other, pick, type House, type Random } from '@agent-arena/rules';
import { fight, manaArmy, type ManaUnit } from './army.ts';
import type { ManaChoice } from './commit-reveal.ts';
import { MANA_FORMAT, unused } from './state.ts';
import type { ManaView } from './view.ts';

const IMAGINED_ARMIES = 4;
/** How often `hard` expects the opponent simply to send its strongest unit. */
const GREEDY_SHARE = 0.5;

const mean = (values: number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / (values.length || 1);

/** 1 for a win, 0 for a tie, -1 for a loss. */
function result(mine: ManaUnit, theirs: ManaUnit): number {
  const { winner } = fight([mine, theirs]);
  return winner === null ? 0 : 1 - 2 * winner;
}

const strength = (unit: ManaUnit, foes: ManaUnit[]): number => mean(foes.map((foe) => result(unit, foe)));

function ranked(units: ManaUnit[], foes: ManaUnit[]): ManaUnit[] {
  const strengths = new Map(units.map((unit) => [unit, strength(unit, foes)]));
  return units.toSorted((a, b) => (strengths.get(b) ?? 0) - (strengths.get(a) ?? 0));
}

/** Armies that the opponent might have been dealt. */
function imagined(league: number, random: Random): ManaUnit[] {
  const armies = Array.from({ length: IMAGINED_ARMIES }, (_, index) => digest(`${index}:${random()}`));
  return armies.flatMap((secret) => manaArmy(secret, secret, league));
}

/** Values each pairing by this round and by the best units that it leaves both sides, then mixes its choice. */
function outwit(
  mine: ManaUnit[],
  theirs: ManaUnit[],
  roundsAfter: number,
  random: Random,
): ManaUnit | undefined {
  const [myBest, theirBest] = [ranked(mine, theirs), ranked(theirs, mine)];
  const reserve = (units: ManaUnit[], spent: ManaUnit): ManaUnit[] =>
    units.filter((unit) => unit !== spent).slice(0, roundsAfter);
  const payoffs = myBest.map((unit) =>
    theirBest.map((foe) => {
      const later = reserve(myBest, unit).map((each) => strength(each, reserve(theirBest, foe)));
      // A later round counts a little less, because it may never be played.
      return result(unit, foe) + 0.9 * roundsAfter * mean(later);
    }),
  );
  const expected = payoffs.map((row) => row.map((value) => value + GREEDY_SHARE * ((row[0] ?? 0) - value)));
  let roll = random();
  return myBest[equilibrium(expected).findIndex((share) => (roll -= share) < 0)] ?? myBest[0];
}

export const house: House<ManaView, ManaChoice> = {
  levels: ['easy', 'medium', 'hard'],
  defaultLevel: 'medium',
  choose({ seat, armies, leagues, available, rounds, round }, level, random) {
    const army = seat === null ? null : armies[seat];
    if (level === 'easy' || seat === null || !army) return pick(available, random);
    const mine = available.flatMap((index) => army[index] ?? []);
    const foe = other(seat);
    const open = level === 'hard' ? armies[foe] : null;
    const theirs = open && unused(open, rounds, foe).flatMap((index) => open[index] ?? []);
    const unit = theirs
      ? outwit(mine, theirs, MANA_FORMAT.maxRounds - round, random)
      : ranked(mine, imagined(leagues[foe], random))[0];
    return army.findIndex((each) => each === unit);
  },
};

const ITERATIONS = 200;

/** How often to play each row of a zero-sum game, so that no column does well against it (regret matching+). */
export function equilibrium(payoffs: number[][]): number[] {
  const losses = (payoffs[0] ?? []).map((_, column) => payoffs.map((row) => -(row[column] ?? 0)));
  let rowRegrets = payoffs.map(() => 0);
  let columnRegrets = losses.map(() => 0);
  let total = payoffs.map(() => 0);
  for (let weight = 1; weight <= ITERATIONS; weight++) {
    rowRegrets = regretsAfter(rowRegrets, payoffs, shares(columnRegrets));
    const rows = shares(rowRegrets);
    columnRegrets = regretsAfter(columnRegrets, losses, rows);
    total = total.map((sum, row) => sum + weight * (rows[row] ?? 0));
  }
  return shares(total);
}

function regretsAfter(regrets: number[], payoffs: number[][], against: number[]): number[] {
  const values = payoffs.map((row) => dot(row, against));
  const earned = dot(values, shares(regrets));
  return regrets.map((regret, index) => Math.max(0, regret + (values[index] ?? 0) - earned));
}

function shares(weights: number[]): number[] {
  const sum = weights.reduce((total, weight) => total + weight, 0);
  return weights.map((weight) => (sum > 0 ? weight / sum : 1 / weights.length));
}

function dot(a: number[], b: number[]): number {
  return a.reduce((sum, value, index) => sum + value * (b[index] ?? 0), 0);
}
