// Viewers of one match: a game of Go on the arena, or that game's frames on the bare server.
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { agentsShape, type Agent } from '../harness/arena.ts';
import { answer } from '../harness/child.ts';
import { Http } from '../harness/http.ts';
import { cpuMicroseconds } from '../harness/usage.ts';

const ARRIVAL_MOVES = 20;
const WARM_UP_MOVES = 5;
const MEASURED_MOVES = 40;

const job = z.object({
  url: z.string(),
  pids: z.array(z.number()),
  viewers: z.number(),
  source: z.union([z.object({ agents: agentsShape }), z.object({ frames: z.array(z.string()) })]),
});
const matched = z.object({ matchId: z.string() });
const yourTurn = z.object({ turn: z.number(), legal: z.array(z.string()) });
const detail = z.object({ match: z.object({ seats: z.array(z.object({ agentId: z.string() })) }) });

/** A source has sent its first frame already, and sends one more at each call of `advance`. */
interface Stage {
  path: string;
  advance(ply: number): Promise<unknown>;
}

async function liveMatch(url: string, agents: Agent[]): Promise<Stage> {
  const clients = new Map(
    agents.map(({ agentId, apiKey }) => [agentId, new Http(url, { 'x-agent-key': apiKey })]),
  );
  const [joined] = await Promise.all(
    [...clients.values()].map((client) => client.post('/api/games/go/join')),
  );
  const path = `/api/matches/${matched.parse(joined).matchId}`;
  const { seats } = detail.parse(await new Http(url).get(path)).match;
  return {
    path: `${path}/events`,
    async advance(ply) {
      const player = clients.get(seats[ply % 2]?.agentId ?? '');
      const { turn, legal } = yourTurn.parse(await player?.get(`${path}/turn`));
      return player?.post(`${path}/moves`, { turn, move: legal.find((move) => move !== 'pass') });
    },
  };
}

async function recording(url: string, frames: string[]): Promise<Stage> {
  const http = new Http(url);
  await http.post('/', { text: frames[0] });
  return { path: '/', advance: (ply) => http.post('/', { text: frames[ply + 1] }) };
}

answer(job, async ({ url, pids, viewers, source }) => {
  const stage = await ('agents' in source ? liveMatch(url, source.agents) : recording(url, source.frames));
  const frames = 'frames' in source ? source.frames : [];
  const http = new Http(url);
  let [watching, heard, ply] = [0, 0, 0];

  const watch = async (): Promise<void> => {
    let next = 0;
    watching++;
    const stream = await http.stream(stage.path, (frame) => {
      if (frame.startsWith(':')) return;
      if (frame !== (frames[next++] ??= frame)) throw new Error(`One viewer alone was told ${frame}`);
      heard++;
    });
    stream.on('close', () => Promise.reject(new Error('A viewer was cut off')));
  };
  const tell = async (moves: number): Promise<void> => {
    for (const end = ply + moves; ply < end;) {
      await stage.advance(ply++);
      while (heard < watching * (ply + 1)) await sleep(1);
    }
  };

  // Play goes on while the viewers arrive, or the mover's clock would run out.
  for (let wave = 1; wave <= ARRIVAL_MOVES; wave++) {
    await Promise.all(Array.from({ length: Math.round((viewers * wave) / ARRIVAL_MOVES) - watching }, watch));
    await tell(1);
  }
  await tell(WARM_UP_MOVES);
  const cpuBefore = cpuMicroseconds(pids);
  await tell(MEASURED_MOVES);
  const cpuMs = (cpuMicroseconds(pids) - cpuBefore) / 1000 / MEASURED_MOVES;
  if (heard !== viewers * (ply + 1)) throw new Error(`${heard} frames were heard after ${ply} moves`);
  return { cpuMs, frames };
});
