import type { ProxyTrust } from '@agent-arena/api/http';
import { isAllowListEntry } from '@agent-arena/core';
import proxyAddr from 'proxy-addr';
import { z } from 'zod';

// Settings arrive as text. Each kind below says, in its error, what it takes.

export function numberIn(min: number, max: number, kind: 'whole number' | 'number of seconds') {
  const expected = `must be a ${kind} from ${min} to ${max}`;
  return z
    .string()
    .regex(kind === 'whole number' ? /^\d+$/ : /^(\d+\.?\d*|\.\d+)$/, expected)
    .transform(Number)
    .refine((value) => value >= min && value <= max, expected);
}

export const port = numberIn(0, 65_535, 'whole number');
export const seconds = numberIn(0.001, 86_400, 'number of seconds');
export const secondsOrZero = numberIn(0, 86_400, 'number of seconds');

const word = z.string().toLowerCase();
const [ON, OFF] = [
  ['on', 'true', 'yes'],
  ['off', 'false', 'no'],
];
export const onOff = z.stringbool({ truthy: [...ON, '1'], falsy: [...OFF, '0'], error: 'must be on or off' });

export const logLevel = word
  .transform((level) => (level === 'warning' ? 'warn' : OFF.includes(level) ? 'silent' : level))
  .pipe(z.enum(['debug', 'info', 'warn', 'error', 'silent'], 'must be debug, info, warn, error or silent'));

export const webUrl = z
  .url({ protocol: /^https?$/, error: 'must be an http or https URL' })
  .transform((url) => url.replace(/\/+$/, ''));

export const socketUrl = z.url({ protocol: /^wss?$/, error: 'must be a ws or wss URL' });

export const MAX_LOOT = 1_000_000;

const SECRET_KEY = 'must be a Nostr secret key: 64 hex digits';
const CURVE_ORDER = 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n;
export const nostrSecretKey = z
  .string(SECRET_KEY)
  .regex(/^[0-9a-f]{64}$/i, { error: SECRET_KEY, abort: true })
  .refine(
    (hex) => BigInt(`0x${hex}`) > 0n && BigInt(`0x${hex}`) < CURVE_ORDER,
    'is outside the range of secret keys',
  );

const list = word.transform((text) => text.split(/[\s,]+/).filter(Boolean));

export const nostrPublicKeys = list.refine(
  (keys) => keys.every((key) => /^[0-9a-f]{64}$/.test(key)),
  'must be public keys of 64 hex digits, with commas between',
);

export const postgresUrl = z.string().regex(/^postgres(ql)?:\/\//, 'must be a postgres:// URL');

export const redisUrl = z.url({ protocol: /^rediss?$/, error: 'must be a redis:// or rediss:// URL' });

export const proxyTrust = word.transform((text, context): ProxyTrust => {
  const hops = /^\d+$/.test(text) ? Number(text) : ON.includes(text) ? 1 : OFF.includes(text) ? 0 : undefined;
  if (hops !== undefined) return (_, hop) => hop < hops;
  try {
    return proxyAddr.compile(text.split(',').map((entry) => entry.trim()));
  } catch {
    context.addIssue('must be a number of proxies, or their addresses or ranges with commas between');
    return z.NEVER;
  }
});

export const portOrOff = z.union(
  [word.pipe(z.enum(OFF)).transform(() => null), port],
  'must be a port from 0 to 65535, or off',
);

/** The host may be left out, as in `:8090`, to mean the server's own. */
export const hostAndPort = z
  .string()
  .transform((text) => /^\[?(?<host>.*?)\]?:(?<port>\d+)$/.exec(text)?.groups)
  .pipe(z.object({ host: z.string(), port }, 'must be host:port'));

export const allowList = list.refine(
  (entries) => entries.every(isAllowListEntry),
  'must be private, loopback, addresses or ranges, with commas between',
);
