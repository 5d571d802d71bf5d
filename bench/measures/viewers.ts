import { z } from 'zod';
import { assertNoErrors, startArena } from '../harness/arena.ts';
import { ask } from '../harness/child.ts';
import { startRival } from '../harness/contenders.ts';
import { atSize, judged, noted } from '../harness/report.ts';
import { alternate, type Measure } from '../harness/run.ts';
import { ratios } from '../harness/statistics.ts';
import { residentMiB } from '../harness/usage.ts';

const VIEWERS = 5000;
const AUDIENCE = new URL('../bots/audience.ts', import.meta.url);
const figures = z.object({ cpuMs: z.number(), frames: z.array(z.string()) });

export const viewers: Measure = async (run) => {
  const count = Math.round(VIEWERS * run.options.size);
  // The arena goes first, and the bare server repeats what it last sent.
  let frames: string[] = [];
  const results = await alternate(run, ['arena', 'bare'], async (turn, name) => {
    const arena = name === 'arena' ? await startArena(turn, { label: 'viewers' }) : undefined;
    const server = arena ?? (await startRival(turn, 'floors', 'sse-server'));
    const source = arena ? { agents: await arena.mint(2) } : { frames };
    const job = { url: server.url, pids: server.pids, viewers: count, source };
    const seen = await ask(turn.scope, AUDIENCE, job, figures, 120);
    assertNoErrors(server);
    frames = seen.frames;
    return { cpuMs: seen.cpuMs, residentMiB: residentMiB(server.pid) };
  });

  const [ours = [], bare = []] = [...results.values()].map((rounds) => rounds.map(({ cpuMs }) => cpuMs));
  const measure = `CPU to tell ${count.toLocaleString('en')} SSE viewers, over a bare broadcast`;
  return [
    atSize(judged(measure, ratios(ours, bare), { must: 1.5, aim: 1.1 }), run.options.size),
    noted('CPU to tell all viewers of a move, the arena', ours, 'ms'),
    noted('CPU to tell all viewers of a move, bare Node', bare, 'ms'),
    noted(
      'Resident memory under load, viewers',
      results.get('arena')?.map((round) => round.residentMiB) ?? [],
      'MiB',
    ),
  ];
};
