export { relayInformation } from './information.ts';
export { RELAY_LIMITS } from './limits.ts';
export type { Peer, RelayOptions } from './options.ts';
export { Relay } from './relay.ts';
