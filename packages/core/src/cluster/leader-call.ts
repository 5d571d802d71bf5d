import { longPoll } from '../runtime/clock.ts';
import { uuid } from '../runtime/entropy.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { Signals } from '../runtime/signal.ts';

const TIMEOUT_MS = 500;

/**
 * Returns a function that asks the leader to do `work`, and waits briefly for it to be done. The request may be lost,
 * so the leader must also find that work by polling.
 */
export function leaderCall(
  { cluster, clock, entropy }: Runtime,
  topic: string,
  work: (subject: string) => Promise<void>,
): (subject: string) => Promise<void> {
  const asked = cluster.channel<{ id: string; subject: string }>(topic);
  const answered = cluster.channel<string>(`${topic} done`);
  const done = new Signals();
  asked.subscribe(
    ({ id, subject }) => cluster.leading && void work(subject).then(() => answered.publish(id)),
  );
  answered.subscribe((id) => done.emit(id));

  return async (subject) => {
    if (!cluster.bus?.up) return;
    const id = uuid(entropy);
    asked.publish({ id, subject });
    await longPoll<true>(clock, { ms: TIMEOUT_MS }, (found) => done.listen(id, () => found(true)));
  };
}
