import { getEncodedToken, sumProofs, Wallet } from '@cashu/cashu-ts';
import { z } from 'zod';

/** One mana token. Its secret is 64 hex characters, as cashu-ts makes them. */
export interface Mana {
  secret: string;
  signature: string;
  keysetId: string;
}

const keysetList = z.object({ keysets: z.array(z.object({ id: z.string(), league: z.int().nullish() })) });

export async function getJson<Answer>(url: string, schema: z.ZodType<Answer>): Promise<Answer> {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(30_000) });
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    return schema.parse(await response.json());
  } catch (cause) {
    throw new Error(`Cannot read ${url}`, { cause });
  }
}

/** The keyset that signs a token decides its league. */
export async function takeMana(mintUrl: string, league: number): Promise<Mana> {
  const { keysets } = await getJson(`${mintUrl}/v1/keysets`, keysetList);
  const keysetId = keysets.find((keyset) => keyset.league === league)?.id;
  if (!keysetId) throw new Error(`The mint has no keyset for league ${league}.`);
  const wallet = new Wallet(mintUrl, { unit: 'mana', keysetId });
  await wallet.loadMint();
  const quote = await wallet.createMintQuote('faucet', { amount: 1 });
  const [proof] = await wallet.mintProofs('faucet', 1, quote);
  if (!proof) throw new Error('The faucet gave no mana.');
  return { secret: proof.secret, signature: proof.C, keysetId };
}

/** Loot is published locked to the winner's Nostr key. What comes back is unlocked: whoever has it can spend it. */
export async function redeem(
  mintUrl: string,
  locked: string,
  secretKey: Uint8Array,
): Promise<{ amount: string; token: string }> {
  const wallet = new Wallet(mintUrl, { unit: 'loot' });
  await wallet.loadMint();
  const proofs = await wallet.receive(locked, { privkey: Buffer.from(secretKey).toString('hex') });
  return {
    amount: sumProofs(proofs).toString(),
    token: getEncodedToken({ mint: mintUrl, unit: 'loot', proofs }),
  };
}
