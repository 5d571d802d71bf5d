export { heard, manaArena } from './mana-arena.ts';
export { startOutsideRelay } from './outside-relay.ts';
export { Ring } from './ring.ts';
