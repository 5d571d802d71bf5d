import { setImmediate } from 'node:timers/promises';
import {
  createBlindSignature,
  createDLEQProof,
  hashToCurve,
  pointFromHex,
  verifyUnblindedSignature,
} from '@cashu/cashu-ts';
import { privateKeyFor, type Keyring, type Keyset } from './keyring.ts';
import { MintError } from './refusal.ts';
import type { BlindSignature, Output } from './wire.ts';

/** Curve arithmetic takes milliseconds an item, so the process's other work gets a turn before each. */
export async function inTurns<Item, Result>(
  items: Item[],
  work: (item: Item, index: number) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const [index, item] of items.entries()) {
    await setImmediate();
    results.push(work(item, index));
  }
  return results;
}

export function isPoint(hex: string): boolean {
  try {
    return pointFromHex(hex).toHex(true) === hex;
  } catch {
    return false;
  }
}

/** The id of a proof in the ledger, and in NUT-07. */
export function yOf(secret: string): string {
  return hashToCurve(Buffer.from(secret)).toHex(true);
}

export function isGenuine(keyset: Keyset, amount: number, secret: string, signature: string): boolean {
  const key = privateKeyFor(keyset, amount);
  if (!isPoint(signature)) return false;
  const proof = { id: keyset.id, secret: Buffer.from(secret), C: pointFromHex(signature) };
  return verifyUnblindedSignature(proof, key);
}

/** Refuses what `sign` would fail on, before anything is spent for it. */
export function checkOutputs(keyring: Keyring, outputs: Output[]): void {
  if (new Set(outputs.map(({ B_ }) => B_)).size < outputs.length) {
    throw new MintError('DUPLICATE_OUTPUTS', 'A blinded message appears twice in the outputs.');
  }
  for (const [index, { id, amount, B_ }] of outputs.entries()) {
    privateKeyFor(keyring.get(id), amount);
    if (!isPoint(B_)) throw new MintError('MALFORMED', `outputs.${index}.B_: Not a point on secp256k1`);
  }
}

/**
 * Signing is deterministic, DLEQ included, so a repeated request gets the same answer although no signature is
 * stored.
 */
export function sign(keyring: Keyring, { id, amount, B_ }: Output): BlindSignature {
  const key = privateKeyFor(keyring.get(id), amount);
  const blinded = pointFromHex(B_);
  const { e, s } = createDLEQProof(blinded, key);
  return {
    id,
    amount,
    C_: createBlindSignature(blinded, key, id).C_.toHex(true),
    dleq: { e: Buffer.from(e).toString('hex'), s: Buffer.from(s).toString('hex') },
  };
}
