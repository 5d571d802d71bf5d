export { relayInformation } from './information.ts';
export { RELAY_LIMITS, type Peer, type RelayOptions } from './options.ts';
export { Relay } from './relay.ts';
