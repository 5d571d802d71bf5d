import {
  Amount,
  blindMessage,
  deserializeProofs,
  getEncodedToken,
  getPubKeyFromPrivKey,
  pointFromBytes,
  pointFromHex,
  serializeProofs,
  splitAmount,
  unblindSignature,
  type Proof,
} from '@cashu/cashu-ts';
import { and, eq } from 'drizzle-orm';
import { decode } from 'nostr-tools/nip19';
import { z } from 'zod';
import { authorizeBot } from './bot-auth.ts';
import { privateKeyFor, type Keyring } from './keyring.ts';
import { MINT_LIMITS, type MintOptions } from './options.ts';
import { MintError } from './refusal.ts';
import { route, type MintRoute } from './route.ts';
import { mintLoot } from './schema.ts';
import { inTurns, isPoint, sign } from './signatures.ts';
import { amount, identifier, matchId } from './wire.ts';

const PATH = '/mint/loot';

export function lootRoute(options: MintOptions, keyring: Keyring): MintRoute {
  const { db } = options;
  return route({
    method: 'POST',
    path: PATH,
    summary: "Create a match's loot, locked to its winner; needs the bot's NIP-98 signature",
    signed: 'always',
    input: z.object({ winner_npub: identifier, amount: amount(MINT_LIMITS.lootAmount), match_id: matchId }),
    output: z.object({ token: z.string(), mint_url: z.string(), amount: z.int() }),
    async run({ winner_npub, amount, match_id: matchId }, request) {
      const { bot, url } = authorizeBot(options, PATH, request);
      const winner = readWinner(winner_npub);
      const stored = () =>
        db
          .select()
          .from(mintLoot)
          .where(and(eq(mintLoot.bot, bot), eq(mintLoot.matchId, matchId)));

      let [loot] = await stored();
      if (!loot) {
        const parts = splitAmount(amount, keyring.loot.keys);
        const proofs = await inTurns(parts, (part) => lockedProof(options, keyring, winner, part.toNumber()));
        // Only stored proofs leave the mint: those of a request that lost this race are dropped.
        const row = { bot, matchId, winner, amount, proofs: serializeProofs(proofs) };
        await db.insert(mintLoot).values(row).onConflictDoNothing();
        [loot] = await stored();
      }
      if (loot?.winner !== winner || loot.amount !== amount) {
        throw new MintError(
          'MATCH_CONFLICT',
          'This match_id already has loot, with another winner or amount.',
        );
      }
      const token = getEncodedToken({ mint: url, unit: 'loot', proofs: deserializeProofs(loot.proofs) });
      return { token, mint_url: url, amount };
    },
  });
}

function readWinner(given: string): string {
  const key = fromNpub(given) ?? given.toLowerCase();
  if (isPoint(`02${key}`)) return key;
  throw new MintError(
    'MALFORMED',
    'winner_npub: Expected a Nostr public key, as 64 hex characters or npub1…',
  );
}

function fromNpub(given: string): string | undefined {
  try {
    const decoded = decode(given);
    return decoded.type === 'npub' ? decoded.data : undefined;
  } catch {
    return undefined;
  }
}

/** The mint plays the wallet's part too, since a proof's DLEQ is checked through its blinding factor. */
function lockedProof(options: MintOptions, keyring: Keyring, winner: string, amount: number): Proof {
  const { id } = keyring.loot;
  const secret = JSON.stringify(['P2PK', { nonce: options.randomHex(32), data: `02${winner}`, tags: [] }]);
  const factor = options.randomHex(32);
  const { B_, r } = blindMessage(Buffer.from(secret), BigInt(`0x${factor}`));
  const { C_, dleq } = sign(keyring, { id, amount, B_: B_.toHex(true) });
  const mintKey = pointFromBytes(getPubKeyFromPrivKey(privateKeyFor(keyring.loot, amount)));
  const C = unblindSignature(pointFromHex(C_), r, mintKey).toHex(true);
  return { id, amount: Amount.from(amount), secret, C, dleq: { ...dleq, r: factor } };
}
