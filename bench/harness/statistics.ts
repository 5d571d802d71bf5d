/** By nearest rank. No samples is an error, so that a run in which nothing happened cannot pass. */
export function percentile(samples: readonly number[], share: number): number {
  const value = Float64Array.from(samples).sort()[Math.max(0, Math.ceil(share * samples.length) - 1)];
  if (value === undefined) throw new Error('Nothing was measured');
  return value;
}

export function median(samples: readonly number[]): number {
  const negated = samples.map((sample) => -sample);
  return (percentile(samples, 0.5) - percentile(negated, 0.5)) / 2;
}

/** Round by round, so that a slow spell of the machine falls on both sides. */
export function ratios(ours: readonly number[], theirs: readonly number[]): number[] {
  return ours.map((value, round) => value / (theirs[round] ?? NaN));
}
