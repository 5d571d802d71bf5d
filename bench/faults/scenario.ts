import { monitorEventLoopDelay } from 'node:perf_hooks';
import { seededRandom } from '@agent-arena/rules';
import { z } from 'zod';
import type { Scope } from '../harness/scope.ts';
import { BotPool } from './bot-pool.ts';
import { deploy, type Layout } from './deployment.ts';
import { gatherEvidence, type Evidence } from './evidence.ts';
import { movesFlow, type Counts, type Fault } from './faults.ts';
import { startBots } from './start-bots.ts';
import { until } from './until.ts';

export interface Scenario {
  layout: Layout;
  faults: Fault[];
}

export interface Outcome extends Evidence {
  counts: Counts;
  /** The longest that the bots' process was stalled. If that is close to a move's clock, it explains a forfeit. */
  stallMs: number;
}

const listing = z.object({ matches: z.array(z.unknown()) });

/** Lets the bots play through the faults, one after another, and then to the end of their matches. */
export function runScenario(
  outer: Scope,
  { layout, faults }: Scenario,
  { seed, clockSec }: { seed: string; clockSec: number },
): Promise<Outcome> {
  return outer.within(async (scope) => {
    const deployment = await deploy(scope, layout, clockSec);
    const pool = new BotPool(deployment.nodes, seededRandom(`${seed} nodes`));
    scope.defer(() => pool.end());
    const counts = { kills: 0, killsInRecovery: 0, flooded: 0, refused: 0, growthMiB: 0 };
    const play = { scope, deployment, pool, clockSec, counts, random: seededRandom(`${seed} faults`) };
    const delays = monitorEventLoopDelay();
    scope.defer(() => delays.disable());
    try {
      await startBots(pool, seed);
      delays.enable();
      for (const fault of faults) {
        await movesFlow(play);
        await fault(play);
      }
      await movesFlow(play);
      pool.closing = true;
      await until('every match to end', async () => pool.seekers === 0 && (await isIdle(pool)), 100);
    } catch (cause) {
      const clues = [...deployment.nodes.flatMap(({ errors }) => errors), ...pool.ledger.surprises];
      throw new Error([String(cause), ...clues.slice(0, 10)].join('\n'), { cause });
    }
    pool.end();
    const stallMs = Math.round(delays.max / 1e6);
    return { ...(await gatherEvidence(deployment, pool.ledger)), counts, stallMs };
  });
}

async function isIdle(pool: BotPool): Promise<boolean> {
  const response = await fetch(`${await pool.anyNode()}/api/matches?status=RUNNING`);
  return response.ok && listing.parse(await response.json()).matches.length === 0;
}
