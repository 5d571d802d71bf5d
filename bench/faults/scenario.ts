import { monitorEventLoopDelay } from 'node:perf_hooks';
import { seededRandom } from '@agent-arena/rules';
import { z } from 'zod';
import type { Scope } from '../harness/scope.ts';
import { castBots } from './cast.ts';
import { gatherEvidence, type Evidence } from './evidence.ts';
import { movesFlow, type Counts, type Fault } from './faults.ts';
import { setStage, type Layout } from './stage.ts';
import { Table } from './table.ts';
import { until } from './until.ts';

export interface Scenario {
  layout: Layout;
  faults: Fault[];
}

export interface Outcome extends Evidence {
  counts: Counts;
  /** The longest that the bots were kept from running. Near a clock, it explains a forfeit. */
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
    const stage = await setStage(scope, layout, clockSec);
    const table = new Table(stage.nodes, seededRandom(`${seed} nodes`));
    scope.defer(() => table.end());
    const counts = { kills: 0, killsInRecovery: 0, flooded: 0, refused: 0, growthMiB: 0 };
    const play = { scope, stage, table, clockSec, counts, random: seededRandom(`${seed} faults`) };
    const delays = monitorEventLoopDelay();
    scope.defer(() => delays.disable());
    try {
      await castBots(table, seed);
      delays.enable();
      for (const fault of faults) {
        await movesFlow(play);
        await fault(play);
      }
      await movesFlow(play);
      table.closing = true;
      await until('every match to end', async () => table.seekers === 0 && (await isIdle(table)), 100);
    } catch (cause) {
      const clues = [...stage.nodes.flatMap(({ errors }) => errors), ...table.ledger.surprises];
      throw new Error([String(cause), ...clues.slice(0, 10)].join('\n'), { cause });
    }
    table.end();
    const stallMs = Math.round(delays.max / 1e6);
    return { ...(await gatherEvidence(stage, table.ledger)), counts, stallMs };
  });
}

async function isIdle(table: Table): Promise<boolean> {
  const response = await fetch(`${await table.anyNode()}/api/matches?status=RUNNING`);
  return response.ok && listing.parse(await response.json()).matches.length === 0;
}
