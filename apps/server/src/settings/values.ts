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
export const onOff = z.stringbool({
  truthy: ['on', 'true', '1'],
  falsy: ['off', 'false', '0'],
  error: 'must be on or off',
});

export const webUrl = z
  .url({ protocol: /^https?$/, error: 'must be an http or https URL' })
  .transform((url) => url.replace(/\/+$/, ''));

export const postgresUrl = z.string().regex(/^postgres(ql)?:\/\//, 'must be a postgres:// URL');

/** Whether the address `hop` steps back from this server is one of the operator's proxies. */
export type ProxyTrust = (address: string, hop: number) => boolean;

export const proxyTrust = z.string().transform((text, context): ProxyTrust => {
  const hops = { on: 1, true: 1, off: 0, false: 0 }[text] ?? (/^\d+$/.test(text) ? Number(text) : undefined);
  if (hops !== undefined) return (_, hop) => hop < hops;
  try {
    return proxyAddr.compile(text.split(',').map((entry) => entry.trim()));
  } catch {
    context.addIssue('must be a number of proxies, or their addresses or ranges with commas between');
    return z.NEVER;
  }
});

export const portOrOff = z.union(
  [z.literal('off').transform(() => null), port],
  'must be a port from 0 to 65535, or off',
);

/** With no host, as in `:8090`, the server's own. */
export const hostAndPort = z
  .string()
  .transform((text) => /^\[?(?<host>.*?)\]?:(?<port>\d+)$/.exec(text)?.groups)
  .pipe(z.object({ host: z.string(), port }, 'must be host:port'));

export const allowList = z
  .string()
  .transform((text) => text.split(/[\s,]+/).filter(Boolean))
  .refine(
    (entries) => entries.every(isAllowListEntry),
    'must be private, loopback, addresses or ranges, with commas between',
  );
