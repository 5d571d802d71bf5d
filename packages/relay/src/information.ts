import { z } from 'zod';
import { RELAY_LIMITS, type RelayOptions } from './options.ts';

/** The NIP-11 document. */
export const relayInformation = z.object({
  name: z.string(),
  description: z.string(),
  pubkey: z.string(),
  version: z.string(),
  supported_nips: z.array(z.int()),
  limitation: z.object({
    max_message_length: z.int(),
    max_content_length: z.int(),
    max_event_tags: z.int(),
    max_subscriptions: z.int(),
    max_subid_length: z.int(),
    max_filters: z.int(),
    max_limit: z.int(),
    default_limit: z.int(),
    created_at_upper_limit: z.int(),
    auth_required: z.boolean(),
    payment_required: z.boolean(),
    restricted_writes: z.boolean(),
    // NIP-11 has no names for the rest, and has clients ignore the fields that they do not know.
    max_filter_values: z.int(),
    max_connections_per_address: z.int().optional(),
    max_events_per_second: z.int().optional(),
    max_requests_per_second: z.int().optional(),
  }),
  retention: z.array(z.object({ time: z.int() })),
});
export type RelayInformation = z.infer<typeof relayInformation>;

export function describeRelay({ about, rateLimits }: RelayOptions): RelayInformation {
  return {
    ...about,
    supported_nips: [1, 11],
    limitation: {
      max_message_length: RELAY_LIMITS.maxMessageBytes,
      max_content_length: RELAY_LIMITS.maxContentCharacters,
      max_event_tags: RELAY_LIMITS.maxTags,
      max_subscriptions: RELAY_LIMITS.maxSubscriptions,
      max_subid_length: RELAY_LIMITS.maxSubscriptionIdLength,
      max_filters: RELAY_LIMITS.maxFilters,
      max_limit: RELAY_LIMITS.maxLimit,
      default_limit: RELAY_LIMITS.maxLimit,
      created_at_upper_limit: RELAY_LIMITS.maxFutureSeconds,
      auth_required: false,
      payment_required: false,
      restricted_writes: true,
      max_filter_values: RELAY_LIMITS.maxFilterValues,
      ...(rateLimits && {
        max_connections_per_address: RELAY_LIMITS.connectionsPerAddress,
        max_events_per_second: RELAY_LIMITS.eventsPerSecond,
        max_requests_per_second: RELAY_LIMITS.requestsPerSecond,
      }),
    },
    retention: [{ time: RELAY_LIMITS.retentionSeconds }],
  };
}
