import { hkdfSync } from 'node:crypto';
import { deriveKeysetId, getPubKeyFromPrivKey } from '@cashu/cashu-ts';
import { MINT_LIMITS } from './options.ts';
import { MintError } from './refusal.ts';

const LEAGUES = 16;
const LOOT_AMOUNTS = Array.from({ length: MINT_LIMITS.lootAmount.toString(2).length }, (_, bit) => 2 ** bit);

export interface Keyset {
  id: string;
  unit: 'mana' | 'loot';
  league: number | null;
  /** Public keys by amount. */
  keys: Record<string, string>;
  privateKeys: Map<number, Uint8Array>;
}

/** The mint's keys, derived from its seed when first needed. */
export class Keyring {
  readonly #seed: Buffer;
  #mana?: Keyset[];
  #loot?: Keyset;

  constructor(seed: string) {
    if (!/^[0-9a-f]{64}$/i.test(seed)) throw new Error("The mint's seed must be 32 bytes as hex.");
    this.#seed = Buffer.from(seed, 'hex');
  }

  get mana(): Keyset[] {
    return (this.#mana ??= Array.from({ length: LEAGUES }, (_, league) => this.#keyset('mana', league, [1])));
  }

  get loot(): Keyset {
    return (this.#loot ??= this.#keyset('loot', null, LOOT_AMOUNTS));
  }

  get all(): Keyset[] {
    return [...this.mana, this.loot];
  }

  find(id: string): Keyset | undefined {
    return this.mana.find((keyset) => keyset.id === id) ?? (this.loot.id === id ? this.loot : undefined);
  }

  get(id: string): Keyset {
    const keyset = this.find(id);
    if (!keyset) throw new MintError('UNKNOWN_KEYSET', 'Unknown keyset. GET /v1/keysets lists them.');
    return keyset;
  }

  /** 32 bytes for one purpose. The labels are part of every token issued: they can never change. */
  derive(label: string): Uint8Array {
    return new Uint8Array(hkdfSync('sha256', this.#seed, 'cashu-mint', label, 32));
  }

  // `createNewMintKeys` would walk a BIP-32 path for each key, at several times the cost.
  #keyset(unit: Keyset['unit'], league: number | null, amounts: number[]): Keyset {
    const name = league === null ? unit : `${unit}/${league}`;
    const privateKeys = new Map(amounts.map((amount) => [amount, this.derive(`${name}/${amount}`)]));
    const keys = Object.fromEntries([...privateKeys].map(([amount, key]) => [amount, publicKey(key)]));
    return { id: deriveKeysetId(keys, { unit }), unit, league, keys, privateKeys };
  }
}

export function publicKey(privateKey: Uint8Array): string {
  return Buffer.from(getPubKeyFromPrivKey(privateKey)).toString('hex');
}

export function privateKeyFor({ unit, privateKeys }: Keyset, amount: number): Uint8Array {
  const key = privateKeys.get(amount);
  if (key) return key;
  const amounts = [...privateKeys.keys()].join(', ');
  throw new MintError('BAD_AMOUNT', `There is no ${unit} proof of ${amount}. The amounts are: ${amounts}.`);
}
