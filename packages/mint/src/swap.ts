import { z } from 'zod';
import type { Keyring, Keyset } from './keyring.ts';
import { claimOutputs, digest, spend, spentAmong } from './ledger.ts';
import { checkLocks, isLocked } from './locks.ts';
import { MINT_LIMITS, type MintOptions } from './options.ts';
import { MintError } from './refusal.ts';
import { route, type MintRoute } from './route.ts';
import { checkOutputs, inTurns, isGenuine, sign, yOf } from './signatures.ts';
import { blindedMessages, blindSignatures, point, proof, total, type Input, type Output } from './wire.ts';

export function swapRoute({ db, now }: MintOptions, keyring: Keyring): MintRoute {
  return route({
    method: 'POST',
    path: '/v1/swap',
    summary: 'Exchange proofs for new ones of the same unit, league and total (NUT-03)',
    input: z.object({ inputs: z.array(proof).min(1).max(MINT_LIMITS.inputs), outputs: blindedMessages }),
    output: blindSignatures,
    async run({ inputs, outputs }) {
      checkOutputs(keyring, outputs);
      checkTerms(keyring, inputs, outputs);
      const proofs = await inTurns(inputs, ({ id, amount, secret, C, witness }, index) => {
        if (isGenuine(keyring.get(id), amount, secret, C)) {
          return { y: yOf(secret), witness: isLocked(secret) ? witness : null };
        }
        throw new MintError('BAD_PROOF', `inputs.${index}: This mint did not sign the proof.`);
      });
      await checkLocks(inputs, outputs, now());

      // The digest leaves out the witnesses, because a wallet that tries again may sign anew.
      const request = digest(
        'swap',
        proofs.map(({ y }) => y),
        outputs,
      );
      await db.transaction(async (tx) => {
        const spent = await spend(tx, proofs, request);
        const index = proofs.findIndex(({ y }) => spent.has(y));
        if (index >= 0) throw new MintError('SPENT', `inputs.${index}: The proof is already spent.`);
        await claimOutputs(tx, outputs, request);
      });
      return { signatures: await inTurns(outputs, (output) => sign(keyring, output)) };
    },
  });
}

export function stateRoute({ db }: MintOptions): MintRoute {
  const state = z.object({
    Y: z.string(),
    state: z.enum(['UNSPENT', 'SPENT']),
    witness: z.string().nullable(),
  });
  return route({
    method: 'POST',
    path: '/v1/checkstate',
    summary: 'Tell which proofs are spent (NUT-07)',
    input: z.object({ Ys: z.array(point).max(MINT_LIMITS.stateChecks) }),
    output: z.object({ states: z.array(state) }),
    async run({ Ys }) {
      const spent = new Map((await spentAmong(db, Ys)).map(({ y, witness }) => [y, witness]));
      const stateOf = (Y: string): z.infer<typeof state> => ({
        Y,
        state: spent.has(Y) ? 'SPENT' : 'UNSPENT',
        witness: spent.get(Y) ?? null,
      });
      return { states: Ys.map(stateOf) };
    },
  });
}

function checkTerms(keyring: Keyring, inputs: Input[], outputs: Output[]): void {
  if (new Set(inputs.map(({ secret }) => secret)).size < inputs.length) {
    throw new MintError('DUPLICATE_INPUTS', 'A secret appears twice in the inputs.');
  }
  const from = soleKeyset(keyring, inputs, 'inputs');
  const to = soleKeyset(keyring, outputs, 'outputs');
  if (from !== to) {
    const detail = `The inputs are ${nameOf(from)} and the outputs ${nameOf(to)}. Ask for outputs of keyset ${from.id}.`;
    throw new MintError('OTHER_UNIT', detail);
  }
  if (total(inputs) !== total(outputs)) {
    const detail = `The inputs come to ${total(inputs)} and the outputs to ${total(outputs)}. They must be equal.`;
    throw new MintError('UNBALANCED', detail);
  }
}

/** Each league, and loot, has one keyset. */
function soleKeyset(keyring: Keyring, parts: { id: string }[], side: string): Keyset {
  const keysets = [...new Set(parts.map(({ id }) => keyring.get(id)))];
  const [first, second] = keysets;
  if (first && !second) return first;
  throw new MintError(
    'MIXED_UNITS',
    `The ${side} mix ${keysets.map(nameOf).join(' and ')}. Swap each apart.`,
  );
}

function nameOf({ unit, league }: Keyset): string {
  return league === null ? unit : `${unit} of league ${league}`;
}
