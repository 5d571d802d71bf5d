import { isIP } from 'node:net';
import { Signal, type Bus, type Entropy, type Log } from '@agent-arena/core';
import { messageOf } from '@agent-arena/core/input';

const TIMEOUT_MS = 500;
const RETRY_MS = 200;
const CHECK_MS = 5000;

/** A sliding window in a sorted set, by Redis's own clock. Returns 0, or the milliseconds until there is room. */
const COUNT = `
local time = redis.call('time')
local now, limit, window = time[1] * 1000 + math.floor(time[2] / 1000), tonumber(ARGV[1]), tonumber(ARGV[2])
redis.call('zremrangebyscore', KEYS[1], 0, now - window)
if redis.call('zcard', KEYS[1]) >= limit then
  return redis.call('zrange', KEYS[1], 0, 0, 'withscores')[2] + window - now
end
redis.call('zadd', KEYS[1], now, ARGV[3])
redis.call('pexpire', KEYS[1], window)
return 0`;

export interface RedisBus extends Bus {
  close(): void;
}

/**
 * Resolves after the first try to connect, even if that fails, because the arena also works without Redis.
 * @param arena Keeps arenas that share a Redis apart.
 */
export async function openRedis(
  url: string,
  arena: string,
  { log, entropy }: { log: Log; entropy: Entropy },
): Promise<RedisBus> {
  const { Redis, ReplyError } = await import('ioredis');
  const { protocol, hostname } = new URL(url);
  const options = {
    // No command is queued, because an old message is of no use and memory must not grow while Redis is unavailable.
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    autoResendUnfulfilledCommands: false,
    autoResubscribe: false,
    connectTimeout: CHECK_MS,
    commandTimeout: TIMEOUT_MS,
    socketTimeout: 2 * TIMEOUT_MS,
    retryStrategy: () => RETRY_MS,
    // Node names the host to a TLS server (SNI) only when asked to, and proxies route by that name.
    ...(protocol === 'rediss:' && {
      tls: isIP(hostname.replace(/[[\]]/g, '')) ? {} : { servername: hostname },
    }),
  };
  const [publisher, listener] = [new Redis(url, options), new Redis(url, options)];
  const prefix = `arena:${arena}:1`;
  const received = new Signal<string>();
  const faults = new Faults(log);
  let subscribed = false;
  const isUp = (): boolean => subscribed && publisher.status === 'ready';
  let tried = (): void => undefined;

  /**
   * Repeating this is harmless. It notices a connection that was cut silently, and rights that were granted
   * meanwhile.
   */
  async function subscribe(): Promise<void> {
    try {
      await listener.subscribe(prefix);
      subscribed = true;
      faults.clear('listener');
    } catch (error) {
      subscribed = false;
      faults.set('listener', `subscribing to ${prefix} failed: ${messageOf(error)}`);
    }
    if (publisher.status === 'ready') tried();
  }

  /** A command that Redis itself refuses is a fault until that command next succeeds. */
  async function watched<T>(command: 'publish' | 'eval', reply: Promise<T>): Promise<T> {
    try {
      const value = await reply;
      faults.clear(command);
      return value;
    } catch (error) {
      if (error instanceof ReplyError) faults.set(command, `it refused ${command}: ${messageOf(error)}`);
      throw error;
    }
  }

  for (const [role, client] of [
    ['publisher', publisher],
    ['listener', listener],
  ] as const) {
    const lost = (cause: string): void => {
      faults.set(role, cause);
      tried();
    };
    client.on('error', (error) => lost(messageOf(error))).on('close', () => lost('it closed the connection'));
  }
  publisher.on('ready', () => {
    faults.clear('publisher');
    if (subscribed || !faults.none) tried();
  });
  listener.on('ready', () => void subscribe()).on('close', () => (subscribed = false));
  listener.on('message', (_, message: string) => received.emit(message));
  const checking = setInterval(() => void (listener.status === 'ready' && subscribe()), CHECK_MS).unref();
  await new Promise<void>((resolve) => (tried = resolve));

  return {
    received,
    get up() {
      return isUp();
    },
    get healthy() {
      return isUp() && faults.none;
    },
    publish: (message) => void watched('publish', publisher.publish(prefix, message)).catch(() => undefined),
    count: async (key, limit, windowMs) =>
      Number(
        await watched('eval', publisher.eval(COUNT, 1, `${prefix}:${key}`, limit, windowMs, entropy.hex(8))),
      ),
    close() {
      clearInterval(checking);
      faults.mute();
      for (const client of [publisher, listener]) client.disconnect();
    },
  };
}

/**
 * Tracks what is wrong with Redis. The log gets one line when the first fault comes, and one when the last has gone.
 */
class Faults {
  readonly #sources = new Set<string>();

  constructor(private log: Log | undefined) {}

  get none(): boolean {
    return this.#sources.size === 0;
  }

  set(source: string, cause: string): void {
    if (this.none)
      this.log?.warn(
        {},
        `Redis is unavailable, so nodes poll the database and limits are per node: ${cause}`,
      );
    this.#sources.add(source);
  }

  clear(source: string): void {
    if (this.#sources.delete(source) && this.none) this.log?.warn({}, 'Redis is back');
  }

  mute(): void {
    this.log = undefined;
  }
}
