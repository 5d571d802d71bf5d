import { discoveryRoutes } from './discovery.ts';
import { faucetRoutes } from './faucet.ts';
import { Keyring } from './keyring.ts';
import { lootRoute } from './loot.ts';
import type { MintOptions } from './options.ts';
import type { MintRoute } from './route.ts';
import { stateRoute, swapRoute } from './swap.ts';
import { verifyTokenRoute } from './verify-token.ts';

export { MINT_LIMITS, type MintOptions } from './options.ts';
export { MintError, mintRefusal } from './refusal.ts';
export type { MintRoute } from './route.ts';

/** A Cashu mint as routes for any HTTP server. All its state is in the database. */
export function mintRoutes(options: MintOptions): MintRoute[] {
  const keyring = new Keyring(options.seed);
  return [
    ...discoveryRoutes(options, keyring),
    ...faucetRoutes(options, keyring),
    swapRoute(options, keyring),
    stateRoute(options),
    verifyTokenRoute(options, keyring),
    lootRoute(options, keyring),
  ];
}
