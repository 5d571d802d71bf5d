import type { Duel } from './duel.ts';
import { describeProgress, reportOf } from './report.ts';
import type { Tally } from './tally.ts';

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
