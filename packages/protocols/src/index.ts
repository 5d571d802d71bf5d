// The protocols that the server speaks. To leave one out, delete its folder and its lines in this file.
import { nativeProcedures as native, router } from '@agent-arena/api';
import * as league from './league/index.ts';
import * as mana from './mana/index.ts';
import * as mcp from './mcp/index.ts';
import * as play from './play/index.ts';
import * as rps from './rps/index.ts';
import * as undercover from './undercover/index.ts';

/** @internal The SDK publishes the router's type, and this list would bring the whole server's types with it. */
// prettier-ignore
export const PROTOCOLS = [
  rps.mount,
  play.mount,
  league.mount,
  undercover.mount,
  mana.mount,
  mcp.mount,
];

export const arenaRouter = router({
  ...native,
  ...rps.procedures,
  ...league.procedures,
  ...undercover.procedures,
  agents: {
    ...native.agents,
    ...rps.procedures.agents,
  },
  admin: {
    ...native.admin,
    ...league.procedures.admin,
    ...undercover.procedures.admin,
  },
});

export type ArenaRouter = typeof arenaRouter;
