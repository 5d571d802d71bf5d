import { driverError, isWritable } from '@agent-arena/db';
import { ArenaError } from './errors.ts';
import { within } from './runtime/clock.ts';
import type { Runtime } from './runtime/runtime.ts';
import { coalesced } from './runtime/serial.ts';

export interface Health {
  status: 'ok';
  database: 'embedded' | 'postgres';
  /** Only where a Redis is set. The arena works without it, so it never fails the check. The log has the cause. */
  redis?: 'ok' | 'unavailable';
}

const PATIENCE_MS = 2000;

/** A check that rejects unless the database could store a move now. Callers share a query, so none pile up. */
export function healthCheck({ db, shared, clock, log, cluster: { bus } }: Runtime): () => Promise<Health> {
  const database = shared ? 'postgres' : 'embedded';
  const ask = coalesced(async (): Promise<string | null> => {
    try {
      return (await isWritable(db)) ? null : 'is read-only';
    } catch (error) {
      log.warn({ err: driverError(error) }, 'The database failed a health check');
      return 'is away';
    }
  });
  return async () => {
    const fault = await within(clock, PATIENCE_MS, ask());
    if (fault === null)
      return { status: 'ok', database, ...(bus && { redis: bus.healthy ? 'ok' : 'unavailable' }) };
    const message = `The database ${fault ?? `has not answered in ${PATIENCE_MS / 1000} s`}.`;
    throw new ArenaError('UNAVAILABLE', message, { database, retryAfter: 1 });
  };
}
