const KIB = 1024;

export const RELAY_LIMITS = {
  maxMessageBytes: 64 * KIB,
  maxContentCharacters: 16_384,
  maxTags: 64,
  maxFutureSeconds: 15 * 60,
  maxSubscriptions: 20,
  maxSubscriptionIdLength: 64,
  maxFilters: 10,
  /** Over all the lists of one filter. */
  maxFilterValues: 256,
  /** Also the limit of a filter that names none. */
  maxLimit: 500,
  /** What a connection may have sent that is not yet answered. */
  maxPendingMessages: 2048,
  maxPendingBytes: 2048 * KIB,
  /** Stored events go out this much at a time, each page once the last has left. */
  backlogPageBytes: 128 * KIB,
  /** Live events that may wait for the end of a subscription's backlog. */
  maxHeldBytes: 512 * KIB,
  connectionsPerAddress: 64,
  eventsPerSecond: 50,
  requestsPerSecond: 20,
  retentionSeconds: 30 * 24 * 60 * 60,
} as const;
