import { looksPublic } from '../agents/addresses.ts';
import { ArenaError } from '../errors.ts';
import { vetHost, type AllowList, type Resolver } from '../outbound/guard.ts';

/** Accepts https to a public host, and http or https to a host wholly within what the operator has allowed. */
export async function checkCallbackUrl(url: string, allowed: AllowList, resolve: Resolver): Promise<void> {
  const { protocol, hostname } = new URL(url);
  if (protocol === 'https:' && looksPublic(hostname)) return;
  const addresses = allowed.length > 0 ? await vetHost(hostname, allowed, resolve).catch(() => []) : [];
  if (addresses.length > 0 && !addresses.some(looksPublic)) return;
  // Told from the URL alone, so that a refusal does not say which names exist on the arena's network.
  const rule = looksPublic(hostname)
    ? 'must be an https URL'
    : 'must not point at a private or local address';
  const message = `callbackUrl: ${rule}, unless the operator has allowed its address in ARENA_OUTBOUND_ALLOW`;
  throw new ArenaError('BAD_REQUEST', message, { field: 'callbackUrl' });
}
