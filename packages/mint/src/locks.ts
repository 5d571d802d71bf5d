import {
  getP2PKSigFlag,
  getP2PKWitnessSignatures,
  getTag,
  getTagInt,
  getTagScalar,
  getValidSigners,
  parseSecret,
  type Secret,
} from '@cashu/cashu-ts';
import { MINT_LIMITS } from './options.ts';
import { MintError } from './refusal.ts';
import { inTurns } from './signatures.ts';
import type { Input, Output } from './wire.ts';

/** One way to spend a proof: with the signatures of so many of these keys. */
interface Pathway {
  keys: string[];
  needed: number;
}

interface Lock {
  index: number;
  input: Input;
  secret: Secret;
  coversAll: boolean;
  signatures: string[];
  /** The ways to spend the proof that are open now. */
  pathways: Pathway[];
}

/** Any JSON array counts as a lock, so that a malformed lock is not open to everybody. */
export function isLocked(secret: string): boolean {
  try {
    return Array.isArray(JSON.parse(secret));
  } catch {
    return false;
  }
}

/**
 * Enforces NUT-11 on a swap, and refuses every other spending condition. The verdict is not left to cashu-ts,
 * which refuses refund keys without a valid locktime, and reads another clock than the mint's.
 */
export async function checkLocks(inputs: Input[], outputs: Output[], now: number): Promise<void> {
  const locks = inputs.flatMap((input, index) =>
    isLocked(input.secret) ? [forInput(index, () => readLock(input, index, now))] : [],
  );
  const message = locks.some(({ coversAll }) => coversAll)
    ? sigAllMessage(locks, inputs, outputs)
    : undefined;
  const witnessed = message === undefined ? locks : locks.slice(0, 1);
  if (witnessed.reduce((sum, lock) => sum + signatureChecks(lock), 0) > MINT_LIMITS.signatureChecks) {
    const detail = `A swap may need ${MINT_LIMITS.signatureChecks} signature checks (keys times signatures). Send fewer inputs or signatures.`;
    throw new MintError('TOO_MANY_INPUTS', detail);
  }
  await inTurns(witnessed, ({ input, index, signatures, pathways }) =>
    forInput(index, () => {
      const isMet = ({ keys, needed }: Pathway): boolean =>
        getValidSigners(signatures, message ?? input.secret, keys).length >= needed;
      if (!pathways.some(isMet))
        throw new Error('The witness lacks the signatures that its P2PK lock asks for.');
    }),
  );
}

function readLock(input: Input, index: number, now: number): Lock {
  const secret = parseSecret(input.secret);
  if (secret[0] !== 'P2PK') throw new Error('P2PK is the only spending condition of this mint.');
  const owners = readPathway(secret, [secret[1].data, ...(getTag(secret, 'pubkeys') ?? [])], 'n_sigs');
  const refund = readPathway(secret, getTag(secret, 'refund') ?? [], 'n_sigs_refund');
  // Without a locktime that is a Unix time, the lock is permanent and its refund keys never count.
  const locktime = getTagScalar(secret, 'locktime') ?? '';
  const expired = /^\d+$/.test(locktime) && Math.floor(now / 1000) > Number(locktime);
  return {
    index,
    input,
    secret,
    coversAll: getP2PKSigFlag(secret) === 'SIG_ALL',
    signatures: getP2PKWitnessSignatures(input.witness ?? undefined),
    pathways: expired ? [owners, refund] : [owners],
  };
}

/** A pathway with no keys needs no signature, so an expired lock without refund keys is open to everybody. */
function readPathway(secret: Secret, listed: string[], thresholdTag: string): Pathway {
  const keys = [...new Set(listed.map(xCoordinate))];
  if (keys.length < listed.length) throw new Error('The lock lists a key twice in one pathway.');
  const threshold = getTagInt(secret, thresholdTag);
  if (threshold !== undefined && (threshold < 1 || threshold > keys.length))
    throw new Error(
      `${thresholdTag} must be at least 1, and at most the number of its keys (${keys.length}).`,
    );
  return { keys, needed: threshold ?? Math.min(1, keys.length) };
}

/** Keys that differ only in case or in their parity prefix have the same signer. */
function xCoordinate(key: string): string {
  if (!/^(0[23])?.{64}$/.test(key)) throw new Error('A key of the lock is not a compressed public key.');
  return key.slice(-64).toLowerCase();
}

function signatureChecks({ signatures, pathways }: Lock): number {
  return signatures.length * pathways.flatMap(({ keys }) => keys).length;
}

/** What the first input's witness signs under SIG_ALL. cashu-ts 4 signs this text, but exports only its digest. */
function sigAllMessage(locks: Lock[], inputs: Input[], outputs: Output[]): string {
  const terms = new Set(locks.map(({ secret: [, { data, tags }] }) => JSON.stringify([data, tags])));
  if (locks.length < inputs.length || terms.size > 1) {
    throw new MintError('BAD_PROOF', 'Under SIG_ALL, every input must have the same lock.');
  }
  const parts = [
    ...inputs.map(({ secret, C }) => secret + C),
    ...outputs.map(({ amount, B_ }) => amount + B_),
  ];
  return parts.join('');
}

/** cashu-ts throws on a malformed lock or witness. */
function forInput<Result>(index: number, check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    throw new MintError('BAD_PROOF', `inputs.${index}: ${error instanceof Error ? error.message : error}`);
  }
}
