/** The waits after the first, second and third failed try. */
export const RETRY_MS = [5000, 15_000, 30_000];
export const TIMEOUT_MS = 10_000;
export const MAX_ANSWER_BYTES = 65_536;
/** A lease is much longer than the timeout, so that it runs out only if its node has died. */
export const LEASE_MS = 30_000;

export const MAX_IN_FLIGHT = 128;
export const MAX_IN_FLIGHT_PER_AGENT = 4;
export const MAX_WAITING_PER_AGENT = 1000;
export const FAILURES_PER_AGENT = 100;
export const FAILURES_KEPT_MS = 7 * 86_400_000;
