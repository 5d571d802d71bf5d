import { tryJson } from '@agent-arena/core/input';
import type { ManaMove } from '@agent-arena/games';
import { decrypt, getConversationKey } from 'nostr-tools/nip44';
import type { NostrEvent } from 'nostr-tools/pure';
import { z } from 'zod';
import type { Stake } from '../schema.ts';
import { foreignTo, PLAYER_TYPES, tagValue, typesOf } from './tags.ts';

export type PlayerEvent = { id: string; challengeId: string; author: string; at: number } & (
  | { type: 'challenge' | 'challenge_accepted'; other: string; stake: Stake }
  | { type: 'move'; move: ManaMove; shown?: Pick<Stake, 'secret' | 'signature'> }
  | { type: 'verification' }
);

/** An event that can never count. The message says why. */
export class InvalidEvent extends Error {}

const hex = (bytes: number): z.ZodString =>
  z.string().regex(new RegExp(`^[0-9a-f]{${bytes * 2}}$`), `must be ${bytes * 2} lower-case hex digits`);

export const challengeId = z
  .string()
  .regex(/^[^\p{Cc}\p{Cs}]{1,128}$/u, 'must be 1 to 128 printable characters');

export const signedEvent = z.object({
  id: hex(32),
  pubkey: hex(32),
  sig: hex(64),
  kind: z.int(),
  created_at: z.int().nonnegative(),
  tags: z.array(z.array(z.string())),
  content: z.string(),
});

const roundTag = z
  .string()
  .regex(/^[1-5]$/, 'must be 1 to 5')
  .transform(Number);
const token = z.object({ mana_token_secret: hex(32), mana_token_signature: hex(33) });
const stake = token.extend({ keyset_id: z.string().regex(/^[0-9a-f]{2,66}$/, 'must be a keyset id') });
const reveal = token.extend({ unit_index: z.int().min(0).max(7), round: z.int(), nonce: hex(32) });

/** What a player's event asks for. The signature is the caller's to check. */
export function readPlayerEvent(event: NostrEvent, botKey: Uint8Array): PlayerEvent {
  const foreign = foreignTo(event);
  if (foreign) throw new InvalidEvent(foreign);
  const tag = <T>(name: string, schema: z.ZodType<T>): T =>
    read(`tag ${name}`, schema, tagValue(event, name));
  const type = read('type tag', z.enum(PLAYER_TYPES), typesOf(event)[0]);
  const head = {
    id: event.id,
    challengeId: tag('match_id', challengeId),
    author: event.pubkey,
    at: event.created_at * 1000,
  };

  switch (type) {
    case 'challenge':
    case 'challenge_accepted': {
      const other = tag(type === 'challenge' ? 'challenged' : 'challenger', hex(32));
      if (other === event.pubkey) throw new InvalidEvent('a key cannot challenge itself');
      const given = read('content', stake, json(decrypted(event, botKey)));
      return { ...head, type, other, stake: { ...tokenOf(given), keysetId: given.keyset_id } };
    }
    case 'commitment': {
      const hash = read('content', hex(32), event.content);
      return { ...head, type: 'move', move: { type: 'commit', round: tag('round', roundTag), hash } };
    }
    case 'reveal': {
      const { unit_index: unit, round, nonce, ...shown } = read('content', reveal, json(event.content));
      if (round !== tag('round', roundTag))
        throw new InvalidEvent('the tag and the content name different rounds');
      return { ...head, type: 'move', move: { type: 'reveal', round, unit, nonce }, shown: tokenOf(shown) };
    }
    case 'verification':
      json(event.content);
      return { ...head, type };
  }
}

function tokenOf(given: z.infer<typeof token>): Pick<Stake, 'secret' | 'signature'> {
  return { secret: given.mana_token_secret, signature: given.mana_token_signature };
}

function read<T>(place: string, schema: z.ZodType<T>, value: unknown): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const causes = parsed.error.issues.map(({ path, message }) => `${[place, ...path].join('.')}: ${message}`);
  throw new InvalidEvent(causes.join('; '));
}

function json(text: string): unknown {
  const value = tryJson(text);
  if (value === undefined) throw new InvalidEvent('content: is not JSON');
  return value;
}

function decrypted({ content, pubkey }: NostrEvent, botKey: Uint8Array): string {
  try {
    return decrypt(content, getConversationKey(botKey, pubkey));
  } catch {
    throw new InvalidEvent('content: is not encrypted to the bot with NIP-44');
  }
}
