// Agents that qualify, queue, play, and queue again.
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { agentsShape } from '../harness/arena.ts';
import { answer } from '../harness/child.ts';
import { percentile } from '../harness/statistics.ts';
import { cpuMicroseconds } from '../harness/usage.ts';
import { RpsPlayer } from './rps-player.ts';

const QUALIFYING_AT_ONCE = 16;
/** The pause between rounds. Arrivals are spread over one, so rounds open all through it. */
const INTERVAL_MS = 5000;
const CALLS_A_ROUND = 2;
const LEAST_SHARE = 0.9;

const job = z.object({
  url: z.string(),
  agents: agentsShape,
  pids: z.array(z.number()),
  seconds: z.number(),
});

answer(job, async ({ url, agents, pids, seconds }) => {
  const calls: number[] = [];
  let startedAt = performance.now();
  const endPhase = () => {
    const [times, elapsed] = [calls.splice(0), (performance.now() - startedAt) / 1000];
    startedAt = performance.now();
    const [p50, p95, p99] = [0.5, 0.95, 0.99].map((share) => percentile(times, share));
    return { calls: times.length, seconds: elapsed, p50, p95, p99 };
  };

  const players = agents.map((agent) => new RpsPlayer(url, agent, (ms) => calls.push(ms)));
  const unqualified = players.values();
  const qualifySome = async (): Promise<void> => {
    for (const player of unqualified) await player.qualify();
  };
  await Promise.all(Array.from({ length: QUALIFYING_AT_ONCE }, qualifySome));
  const qualifying = endPhase();

  const live = new Set<string>();
  const everMatched = new Set<RpsPlayer>();
  let [fewestLive, finished] = [Infinity, 0];
  players.forEach(async (player, place) => {
    await sleep((place / players.length) * INTERVAL_MS);
    for (;;) {
      const matchId = await player.findMatch();
      live.add(matchId);
      everMatched.add(player);
      await player.play(matchId);
      if (live.delete(matchId)) finished++;
      fewestLive = Math.min(fewestLive, live.size);
    }
  });
  while (everMatched.size < players.length) await sleep(20);
  const pairing = endPhase();

  [fewestLive, finished] = [live.size, 0];
  const cpuBefore = cpuMicroseconds(pids);
  await sleep(seconds * 1000);
  const playing = endPhase();
  const cores = (cpuMicroseconds(pids) - cpuBefore) / 1e6 / playing.seconds;
  const due = (players.length * CALLS_A_ROUND * seconds * 1000) / INTERVAL_MS;
  const keptUp = playing.calls >= LEAST_SHARE * due && fewestLive >= (LEAST_SHARE * players.length) / 2;
  return { qualifying, pairing, playing, fewestLive, finished, cores, keptUp };
});
