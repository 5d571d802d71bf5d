import type { QueueEvent } from '@agent-arena/api/shapes';
import { hasCode } from './errors.ts';
import { sleep } from './platform.ts';
import { qualify } from './qualify.ts';
import type { Connection } from './transport/connection.ts';

/** The agent's running ranked match, or its next one. */
export async function findRankedRps(connection: Connection, signal?: AbortSignal): Promise<string> {
  await qualify(connection, signal);
  for (;;) {
    try {
      await connection.insist((client) => client.queue.join.mutate(), signal);
    } catch (error) {
      if (!hasCode(error, 'ALREADY_IN_QUEUE', 'NOT_QUALIFIED', 'QUEUE_BANNED', 'QUEUE_COOLDOWN')) throw error;
      if (error.retryAfter) {
        connection.notify({ type: 'waiting', message: error.message });
        await sleep(error.retryAfter * 1000, signal);
        continue;
      }
    }
    connection.notify({ type: 'waiting', message: 'Waiting for an opponent.' });
    const events = connection.follow<QueueEvent>(
      (client, handlers) => client.queue.events.subscribe(undefined, handlers),
      signal,
    );
    for await (const event of events) {
      if (event.type === 'MATCH_ASSIGNED') return event.data.matchId;
      if (event.type === 'REMOVED') break;
    }
  }
}
