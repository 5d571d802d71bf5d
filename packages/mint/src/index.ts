export { MINT_LIMITS } from './limits.ts';
export { mintRoutes } from './mint.ts';
export type { MintOptions } from './options.ts';
export { MintError, mintRefusal } from './refusal.ts';
export type { MintRoute } from './route.ts';
