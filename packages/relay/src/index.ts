export { relayInformation } from './information.ts';
export { RELAY_LIMITS, type RelayOptions } from './options.ts';
export { Relay } from './relay.ts';
