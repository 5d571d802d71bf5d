import { driverError, isWritable } from '@agent-arena/db';
import type { Health } from './answers/arena.ts';
import { ArenaError } from './errors.ts';
import { within } from './runtime/clock.ts';
import type { Runtime } from './runtime/runtime.ts';
import { coalesced } from './runtime/serial.ts';

const TIMEOUT_MS = 2000;

/**
 * Returns a check that rejects unless the database could store a move now. Callers share one query, so queries cannot
 * pile up. The arena works without Redis, so a fault there is reported but never fails the check.
 */
export function healthCheck({
  db,
  clock,
  log,
  cluster: { shared, bus },
}: Runtime): () => Promise<Omit<Health, 'signer'>> {
  const database = shared ? 'postgres' : 'embedded';
  const ask = coalesced(async (): Promise<string | null> => {
    try {
      return (await isWritable(db)) ? null : 'is read-only';
    } catch (error) {
      log.warn({ err: driverError(error) }, 'The database failed a health check');
      return 'is unavailable';
    }
  });
  return async () => {
    const fault = await within(clock, TIMEOUT_MS, ask());
    if (fault === null)
      return { status: 'ok', database, ...(bus && { redis: bus.healthy ? 'ok' : 'unavailable' }) };
    const message = `The database ${fault ?? `has not answered in ${TIMEOUT_MS / 1000} s`}.`;
    throw new ArenaError('UNAVAILABLE', message, { database, retryAfter: 1 });
  };
}
