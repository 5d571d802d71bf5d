import {
  Amount,
  getP2PKSigFlag,
  getP2PKWitnessSignatures,
  getTag,
  isP2PKSpendAuthorised,
  parseSecret,
  type Secret,
} from '@cashu/cashu-ts';
import { MINT_LIMITS } from './limits.ts';
import { MintError } from './refusal.ts';
import { inTurns } from './signatures.ts';
import type { Input, Output } from './wire.ts';

interface Lock {
  index: number;
  input: Input;
  secret: Secret;
  coversAll: boolean;
  checks: number;
}

/** Any JSON array counts, so that a lock with a slip in it is not open to everybody. */
export function isLocked(secret: string): boolean {
  try {
    return Array.isArray(JSON.parse(secret));
  } catch {
    return false;
  }
}

/** Enforces NUT-11 on a swap, and refuses every other spending condition. */
export async function checkLocks(inputs: Input[], outputs: Output[]): Promise<void> {
  const locks = inputs.flatMap((input, index) => (isLocked(input.secret) ? [readLock(input, index)] : []));
  const message = locks.some(({ coversAll }) => coversAll)
    ? sigAllMessage(locks, inputs, outputs)
    : undefined;
  const witnessed = message === undefined ? locks : locks.slice(0, 1);
  if (witnessed.reduce((sum, { checks }) => sum + checks, 0) > MINT_LIMITS.signatureChecks) {
    const detail = `A swap may need ${MINT_LIMITS.signatureChecks} signature checks (keys times signatures). Send fewer inputs or signatures.`;
    throw new MintError('TOO_MANY_INPUTS', detail);
  }
  await inTurns(witnessed, ({ input, index }) =>
    forInput(index, () => {
      const proof = { ...input, amount: Amount.from(input.amount), witness: input.witness ?? undefined };
      if (!isP2PKSpendAuthorised(proof, undefined, message)) {
        throw new Error('The witness lacks the signatures that its P2PK lock asks for.');
      }
    }),
  );
}

function readLock(input: Input, index: number): Lock {
  return forInput(index, () => {
    const secret = parseSecret(input.secret);
    if (secret[0] !== 'P2PK') throw new Error('P2PK is the only spending condition of this mint.');
    const keys = 1 + (getTag(secret, 'pubkeys')?.length ?? 0) + (getTag(secret, 'refund')?.length ?? 0);
    const checks = keys * getP2PKWitnessSignatures(input.witness ?? undefined).length;
    return { index, input, secret, coversAll: getP2PKSigFlag(secret) === 'SIG_ALL', checks };
  });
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
