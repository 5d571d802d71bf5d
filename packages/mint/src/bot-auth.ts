import { hash } from 'node:crypto';
import { HTTPAuth } from 'nostr-tools/kinds';
import { verifyEvent } from 'nostr-tools/pure';
import { z } from 'zod';
import { MINT_LIMITS, type MintOptions } from './options.ts';
import { MintError } from './refusal.ts';
import type { MintRequest } from './route.ts';

const authEvent = z.object({
  id: z.string(),
  pubkey: z.string(),
  sig: z.string(),
  kind: z.literal(HTTPAuth),
  created_at: z.int(),
  tags: z.array(z.array(z.string())),
  content: z.string(),
});

/**
 * Checks the NIP-98 header of a POST, and gives the trusted key and the base URL that it named.
 * The check in nostr-tools reads the system clock, and hashes a re-encoded body instead of the bytes.
 * A header may be replayed within its window: it can only repeat a request that is idempotent.
 */
export function authorizeBot(
  options: MintOptions,
  path: string,
  request: MintRequest,
): { bot: string; url: string } {
  const event = readHeader(request.authorization);
  const tag = (name: string): string | undefined => event.tags.find(([key]) => key === name)?.[1];

  const now = Math.floor(options.now() / 1000);
  if (Math.abs(now - event.created_at) > MINT_LIMITS.authWindowSec) {
    refuse(`created_at must be within ${MINT_LIMITS.authWindowSec} s of the mint's time, ${now}.`);
  }
  const urls = options.urls();
  const url = urls.find((base) => base + path === tag('u'));
  if (url === undefined) refuse(`The u tag must be ${urls.map((base) => base + path).join(' or ')}.`);
  if (tag('method')?.toUpperCase() !== 'POST') refuse('The method tag must be POST.');
  if (tag('payload') !== hash('sha256', request.body)) {
    refuse("The payload tag must be the SHA-256 of the request's body, in lower-case hex.");
  }
  if (!verifyEvent(event)) refuse("The event's id or signature is wrong.");
  if (!options.trustedKeys.some((key) => key.toLowerCase() === event.pubkey)) {
    const detail = `The key ${event.pubkey} may not burn mana or create loot. The mint's operator must trust it first.`;
    throw new MintError('UNTRUSTED', detail);
  }
  return { bot: event.pubkey, url };
}

function readHeader(header = ''): z.infer<typeof authEvent> {
  if (header.length > MINT_LIMITS.authorizationChars) {
    refuse(`The Authorization header may have ${MINT_LIMITS.authorizationChars} characters.`);
  }
  const encoded = /^Nostr +(\S+)$/i.exec(header)?.[1] ?? '';
  try {
    return authEvent.parse(JSON.parse(Buffer.from(encoded, 'base64').toString()));
  } catch {
    refuse(`Send "Authorization: Nostr <base64 of a signed event of kind ${HTTPAuth}>".`);
  }
}

function refuse(detail: string): never {
  throw new MintError('UNAUTHORIZED', `NIP-98: ${detail}`);
}
