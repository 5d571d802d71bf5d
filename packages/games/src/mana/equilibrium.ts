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
