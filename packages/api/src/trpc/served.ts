import type { AnyProcedure } from '@trpc/server';
import type { Served } from './procedures.ts';
import { arenaRouter } from './router.ts';

/** By path, such as `play.move`. */
export const SERVED_BY_PATH: ReadonlyMap<string, Served> = new Map(
  Object.entries(arenaRouter._def.procedures as unknown as Record<string, AnyProcedure>).map(
    ([path, { _def }]) => [path, _def.meta as Served],
  ),
);
