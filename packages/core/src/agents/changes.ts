import { agentRows } from '@agent-arena/db';
import type { Runtime } from '../runtime/runtime.ts';
import type { Signals } from '../runtime/signal.ts';

/** Covers a slow commit, and clocks that differ between nodes. */
const OVERLAP_MS = 30_000;

/** Makes `changed` tell of agents that other nodes, or the command line, have changed. */
export function shareChanges({ db, clock, cluster }: Runtime, changed: Signals): void {
  const news = cluster.channel<string>('agent');
  let passingOn = false;
  const passOn = (id: string): void => {
    passingOn = true;
    changed.emit(id);
    passingOn = false;
  };
  changed.listenToAll((id) => passingOn || news.publish(id));
  news.subscribe(passOn);

  let [since, known] = [clock.now(), new Map<string, number>()];
  cluster.poll('look for changed agents', async () => {
    const now = clock.now();
    const recent = await agentRows.changedSince(db, since - OVERLAP_MS);
    for (const { id, updatedAt } of recent) if (known.get(id) !== updatedAt) passOn(id);
    [since, known] = [now, new Map(recent.map(({ id, updatedAt }) => [id, updatedAt]))];
  });
}
