import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { assertNoErrors, startArena } from '../harness/arena.ts';
import { ask, type Server } from '../harness/child.ts';
import { startContender, TITLES } from '../harness/contenders.ts';
import { atSize, figure, judged, noted } from '../harness/report.ts';
import { alternate, within, type Measure } from '../harness/run.ts';
import { residentMiB } from '../harness/usage.ts';

const BOTS = 200;
const MATCHES = [10_000, 100_000] as const;
/** Longer than a finished match's streams stay open. */
const SETTLE_MS = 6000;
const IDLE_MS = 2000;
const PROBE_MS = 30_000;
const SLOWEST_MATCHES_A_SECOND = 100;
const CHURN = new URL('../bots/churn.ts', import.meta.url);
const PROBE = new URL('../harness/heap-probe.js', import.meta.url);

const mib = z.number().transform((bytes) => bytes / 2 ** 20);
const usage = z.object({ heapUsed: mib, external: mib, rss: mib });

async function collect(pid: number, dataDir: string): Promise<z.infer<typeof usage>> {
  const file = join(dataDir, 'heap.json');
  rmSync(file, { force: true });
  process.kill(pid, 'SIGUSR2');
  const signal = AbortSignal.timeout(PROBE_MS);
  while (!existsSync(file)) await sleep(50, undefined, { signal });
  return usage.parse(JSON.parse(readFileSync(file, 'utf8')));
}

export const heap: Measure = async (run) => {
  const { size } = run.options;
  const dataDir = run.scope.folder();
  const arena = await startArena(run, {
    label: 'heap',
    dataDir,
    nodeFlags: ['--expose-gc', `--import=${PROBE}`],
  });
  const keys = (await arena.mint(BOTS)).map(({ apiKey }) => apiKey);
  const playOn = async (matches: number) => {
    const limitSec = 60 + matches / SLOWEST_MATCHES_A_SECOND;
    await ask(
      run.scope,
      CHURN,
      { url: arena.url, keys, matches },
      z.object({ moves: z.number().min(5 * matches) }),
      limitSec,
    );
    await sleep(SETTLE_MS);
    return collect(arena.pid, dataDir);
  };
  const [few, many] = [Math.round(MATCHES[0] * size), Math.round(MATCHES[1] * size)];
  const early = await playOn(few);
  const late = await playOn(many - few);
  assertNoErrors(arena);

  const measure = `Heap after ${figure(many)} matches, over that after ${figure(few)}`;
  return [
    atSize(judged(measure, [late.heapUsed / early.heapUsed], { must: 1.2, aim: 1.05 }), size),
    ...[early, late].map(({ heapUsed, external, rss }, at) => ({
      measure: `Memory after ${figure(at ? many : few)} matches`,
      measured: `heap ${figure(heapUsed)}, external ${figure(external)}, resident ${figure(rss)} MiB`,
    })),
  ];
};

async function idle({ startMs, pid }: Server): Promise<{ startMs: number; residentMiB: number }> {
  await sleep(IDLE_MS);
  return { startMs, residentMiB: residentMiB(pid) };
}

export const footprint: Measure = async (run) => {
  const results = await alternate(run, ['arena', 'ws', 'colyseus', 'boardgame'], async (turn, name) => {
    if (name !== 'arena') return { [TITLES[name]]: await idle((await startContender(turn, name, 0)).server) };
    const dataDir = turn.scope.folder();
    const start = () =>
      within(turn, async (brief) => idle(await startArena(brief, { label: 'start', dataDir })));
    return { "the arena's first start": await start(), "the arena's later starts": await start() };
  });
  const starts = [...results.values()].flat().flatMap((round) => Object.entries(round));
  return [...new Set(starts.map(([title]) => title))].flatMap((title) => {
    const rounds = starts.flatMap(([other, figures]) => (other === title ? figures : []));
    return [
      noted(
        `Start-up, ${title}`,
        rounds.map(({ startMs }) => startMs),
        'ms',
      ),
      noted(
        `Resident memory idle, ${title}`,
        rounds.map((round) => round.residentMiB),
        'MiB',
      ),
    ];
  });
};
