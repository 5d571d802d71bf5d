import { once } from 'node:events';
import { Signal, type Bus, type Entropy, type Log } from '@agent-arena/core';
import { messageOf } from './user-error.ts';

const TIMEOUT_MS = 500;
const RETRY_MS = 200;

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
 * Resolves after the first try to connect, whatever came of it: the arena works without Redis, only later.
 * @param arena Keeps arenas that share a Redis apart.
 */
export async function openRedis(
  url: string,
  arena: string,
  { log, entropy }: { log: Log; entropy: Entropy },
): Promise<RedisBus> {
  const { Redis } = await import('ioredis');
  const options = {
    // Nothing is kept for later: old news is no use, and memory must not grow while Redis is away.
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    autoResendUnfulfilledCommands: false,
    autoResubscribe: false,
    commandTimeout: TIMEOUT_MS,
    socketTimeout: 2 * TIMEOUT_MS,
    retryStrategy: () => RETRY_MS,
  };
  const [speaker, listener] = [new Redis(url, options), new Redis(url, options)];
  const prefix = `arena:${arena}:1`;
  const received = new Signal<string>();
  const ignore = (): void => undefined;
  const isUp = (): boolean => speaker.status === 'ready' && listener.status === 'ready';

  let complained = false;
  for (const client of [speaker, listener]) {
    client.on('ready', () => {
      if (!complained || !isUp()) return;
      complained = false;
      log.warn({}, 'Redis is back');
    });
    client.on('error', (error) => {
      if (!complained)
        log.warn(
          {},
          `Redis is away, so nodes poll the database and limits are per node: ${messageOf(error)}`,
        );
      complained = true;
    });
  }
  listener.on('ready', () => void listener.subscribe(prefix).catch(() => listener.disconnect(true)));
  listener.on('message', (_, message: string) => received.emit(message));
  // A listener that is cut off in silence would wait for ever.
  const pinging = setInterval(() => void listener.ping().catch(ignore), 5000).unref();
  await Promise.all([speaker, listener].map((client) => once(client, 'ready').catch(ignore)));

  return {
    received,
    get up() {
      return isUp();
    },
    publish: (message) => void speaker.publish(prefix, message).catch(ignore),
    count: async (key, limit, windowMs) =>
      Number(await speaker.eval(COUNT, 1, `${prefix}:${key}`, limit, windowMs, entropy.hex(8))),
    close() {
      clearInterval(pinging);
      for (const client of [speaker, listener]) client.disconnect();
    },
  };
}
