import { ping } from '@agent-arena/db';
import type { Runtime } from './runtime/runtime.ts';

export interface Health {
  status: 'ok';
  database: 'embedded' | 'postgres';
}

/** Rejects when the database does not answer. */
export async function health({ db, shared }: Runtime): Promise<Health> {
  await ping(db);
  return { status: 'ok', database: shared ? 'postgres' : 'embedded' };
}
