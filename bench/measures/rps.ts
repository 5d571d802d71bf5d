import { z } from 'zod';
import { assertNoErrors, startArena } from '../harness/arena.ts';
import { ask } from '../harness/child.ts';
import { atSize, figure, judged, noted, type Row } from '../harness/report.ts';
import type { Measure } from '../harness/run.ts';
import { residentMiB } from '../harness/usage.ts';

const MATCHES = 1000;
/** Six rounds, in which many of the matches end and are replaced. */
const SECONDS = 30;
const SWARM = new URL('../bots/rps-swarm.ts', import.meta.url);

const phase = z.object({
  calls: z.number(),
  seconds: z.number(),
  p50: z.number(),
  p95: z.number(),
  p99: z.number(),
});
const figures = z.object({
  qualifying: phase,
  pairing: phase,
  playing: phase,
  fewestLive: z.number(),
  finished: z.number(),
  cores: z.number(),
  keptUp: z.boolean(),
});

function phaseRow(name: string, { calls, seconds, p50, p95, p99 }: z.infer<typeof phase>): Row {
  return {
    measure: `RPS, ${name}`,
    measured: `${calls} calls in ${figure(seconds)} s: p50 ${figure(p50)}, p95 ${figure(p95)}, p99 ${figure(p99)} ms`,
  };
}

export const rps: Measure = async (run) => {
  const { size } = run.options;
  const matches = Math.round(MATCHES * size);
  const arena = await startArena(run, { label: 'rps' });
  const job = { url: arena.url, pids: arena.pids, agents: await arena.mint(2 * matches), seconds: SECONDS };
  const seen = await ask(run.scope, SWARM, job, figures, SECONDS + 180);
  assertNoErrors(arena);

  const measure = `${matches.toLocaleString('en')} RPS matches at once, API p95`;
  const row = atSize(judged(measure, [seen.playing.p95], { must: 100, aim: 20 }, 'ms'), size);
  return [
    seen.keptUp ? row : { ...row, measured: `${row.measured}, but play fell behind`, verdict: 'FAILED' },
    phaseRow('qualifying', seen.qualifying),
    phaseRow('first pairing', seen.pairing),
    phaseRow('playing', seen.playing),
    {
      measure: 'RPS, load while playing',
      measured: `at least ${seen.fewestLive} live, ${seen.finished} finished, ${figure(seen.cores)} cores`,
    },
    noted('Resident memory under load, RPS', [residentMiB(arena.pid)], 'MiB'),
  ];
};
