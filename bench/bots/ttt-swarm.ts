// Random bots that play without end, and a measured window of their play.
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { answer } from '../harness/child.ts';
import { CONTENDERS } from '../harness/run.ts';
import { percentile } from '../harness/statistics.ts';
import { cpuMicroseconds } from '../harness/usage.ts';
import { clientOf } from './clients.ts';
import { pacer, Tally } from './tally.ts';

const job = z.object({
  contender: z.enum(CONTENDERS),
  /** The bots are dealt among them. */
  urls: z.array(z.string()),
  keys: z.array(z.string()),
  /** Groups of processes, whose CPU is counted apart. */
  parts: z.array(z.array(z.number())),
  warmUp: z.number(),
  seconds: z.number(),
  rate: z.number().optional(),
});

answer(job, async ({ contender, urls, keys, parts, warmUp, seconds, rate }) => {
  const client = await clientOf(contender);
  const tally = new Tally(rate ? pacer(rate) : undefined);
  const players = await Promise.all(
    keys.map((key, bot) => client(urls[bot % urls.length] ?? '', key, tally.mind())),
  );
  const finished = new Set<unknown>();
  for (const play of players) {
    void (async () => {
      // Bots that start together stay in step, and the window would catch one phase of a match.
      await sleep(Math.random() * 1000);
      for (;;) {
        await play();
        finished.add(play);
      }
    })();
  }

  // A bot that hangs must not quietly lighten the load: each finishes a match in each phase.
  const everyBotFinishes = async (): Promise<void> => {
    while (finished.size < players.length) await sleep(20);
  };
  await Promise.all([sleep(warmUp * 1000), everyBotFinishes()]);

  const cpuBefore = parts.map(cpuMicroseconds);
  const startedAt = performance.now();
  tally.latencies = [];
  finished.clear();
  await Promise.all([sleep(seconds * 1000), everyBotFinishes()]);
  const latencies = tally.latencies.splice(0);
  const elapsed = (performance.now() - startedAt) / 1000;

  return {
    cpuUs: parts.map((pids, part) => (cpuMicroseconds(pids) - (cpuBefore[part] ?? 0)) / latencies.length),
    movesASecond: latencies.length / elapsed,
    p50: percentile(latencies, 0.5),
    p99: percentile(latencies, 0.99),
  };
});
