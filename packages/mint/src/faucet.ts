import { createHmac } from 'node:crypto';
import { and, desc, eq, gt, inArray, lt, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Keyring } from './keyring.ts';
import { claimOutputs, digest } from './ledger.ts';
import { MINT_LIMITS, type Db, type MintOptions } from './options.ts';
import { MintError } from './refusal.ts';
import { route, type MintRoute } from './route.ts';
import { mintQuotes } from './schema.ts';
import { checkOutputs, inTurns, sign } from './signatures.ts';
import { amount, blindedMessages, blindSignatures, identifier, total } from './wire.ts';

type Quote = typeof mintQuotes.$inferSelect;

/**
 * A quote is kept well past its expiry, so that a late wallet is told "expired" and a lost answer can be asked for
 * again.
 */
const QUOTE_KEPT_MS = 3_600_000;
const ONLY_MANA = 'The faucet gives only the unit "mana". Loot is won in matches.';

const quoteAnswer = z.object({
  quote: z.string(),
  request: z.string(),
  unit: z.literal('mana'),
  amount: z.int(),
  amount_paid: z.int(),
  amount_issued: z.int(),
  state: z.enum(['PAID', 'ISSUED']),
  expiry: z.int(),
});

export function faucetRoutes(options: MintOptions, keyring: Keyring): MintRoute[] {
  const { db } = options;
  return [
    route({
      method: 'POST',
      path: '/v1/mint/quote/faucet',
      summary: 'Ask the faucet for mana; the quote needs no payment (NUT-04)',
      input: z.object({ unit: identifier, amount: amount(MINT_LIMITS.quoteAmount).default(1) }),
      output: quoteAnswer,
      async run({ unit, amount }, { address }) {
        if (unit !== 'mana') throw new MintError('UNSUPPORTED_UNIT', ONLY_MANA);
        const caller = createHmac('sha256', keyring.derive('callers')).update(address).digest('hex');
        const quote = { id: options.randomHex(16), amount, caller, createdMs: options.now(), request: null };
        await db.transaction(async (tx) => {
          if (options.rateLimits) await checkFaucetLimit(tx, quote);
          await tx.insert(mintQuotes).values(quote);
          await forgetQuotes(tx, quote.createdMs - QUOTE_KEPT_MS);
        });
        return describe(quote);
      },
    }),
    route({
      method: 'GET',
      path: '/v1/mint/quote/faucet/:quote',
      summary: 'Read a faucet quote (NUT-04)',
      input: z.object({ quote: identifier }),
      output: quoteAnswer,
      run: async ({ quote }) => describe(known(await selectQuote(db, quote))),
    }),
    route({
      method: 'POST',
      path: '/v1/mint/faucet',
      summary: "Have a quote's mana signed; each output's keyset chooses its league (NUT-04)",
      input: z.object({ quote: identifier, outputs: blindedMessages }),
      output: blindSignatures,
      async run({ quote: id, outputs }) {
        checkOutputs(keyring, outputs);
        if (outputs.some((output) => keyring.get(output.id).unit !== 'mana')) {
          throw new MintError('OTHER_UNIT', ONLY_MANA);
        }
        const request = digest('faucet', id, outputs);
        await db.transaction(async (tx) => {
          const quote = known(await selectQuote(tx, id).for('update'));
          if (quote.request === request) return;
          checkRedeemable(quote, total(outputs), options.now());
          await tx.update(mintQuotes).set({ request }).where(eq(mintQuotes.id, id));
          await claimOutputs(tx, outputs, request);
        });
        return { signatures: await inTurns(outputs, (output) => sign(keyring, output)) };
      },
    }),
  ];
}

function selectQuote(db: Db, id: string) {
  return db.select().from(mintQuotes).where(eq(mintQuotes.id, id));
}

function known([quote]: Quote[]): Quote {
  if (!quote) throw new MintError('UNKNOWN_QUOTE', 'Unknown quote. Ask for a new one.');
  return quote;
}

function expiryOf({ createdMs }: Quote): number {
  return Math.floor(createdMs / 1000) + MINT_LIMITS.quoteLifeSec;
}

function describe(quote: Quote): z.infer<typeof quoteAnswer> {
  return {
    quote: quote.id,
    request: 'free',
    unit: 'mana',
    amount: quote.amount,
    amount_paid: quote.amount,
    amount_issued: quote.request ? quote.amount : 0,
    state: quote.request ? 'ISSUED' : 'PAID',
    expiry: expiryOf(quote),
  };
}

function checkRedeemable(quote: Quote, asked: number, now: number): void {
  if (quote.request) throw new MintError('QUOTE_ISSUED', 'The quote has been used. Ask for a new one.');
  if (now > expiryOf(quote) * 1000) {
    throw new MintError('QUOTE_EXPIRED', `A quote lasts ${MINT_LIMITS.quoteLifeSec} s. Ask for a new one.`);
  }
  if (asked !== quote.amount) {
    throw new MintError('UNBALANCED', `The quote is for ${quote.amount}, but the outputs come to ${asked}.`);
  }
}

/** Counts in the database, under a lock for the caller, so that the limit holds across processes. */
async function checkFaucetLimit(tx: Db, { caller, amount, createdMs: now }: Quote): Promise<void> {
  const { faucetAmount, faucetWindowSec } = MINT_LIMITS;
  const since = now - faucetWindowSec * 1000;
  await tx.execute(sql`select pg_advisory_xact_lock(hashtext('mint_quotes'), hashtext(${caller}))`);
  const recent = await tx
    .select()
    .from(mintQuotes)
    .where(and(eq(mintQuotes.caller, caller), gt(mintQuotes.createdMs, since)))
    .orderBy(desc(mintQuotes.createdMs))
    .limit(faucetAmount);
  let taken = amount;
  for (const quote of recent) {
    taken += quote.amount;
    if (taken <= faucetAmount) continue;
    const wait = Math.ceil((quote.createdMs - since) / 1000);
    const detail = `An address may take ${faucetAmount} mana in ${faucetWindowSec} s. Try again in ${wait} s.`;
    throw new MintError('RATE_LIMITED', detail, wait);
  }
}

async function forgetQuotes(tx: Db, before: number): Promise<void> {
  const old = tx
    .select({ id: mintQuotes.id })
    .from(mintQuotes)
    .where(lt(mintQuotes.createdMs, before))
    .limit(100)
    .for('update', { skipLocked: true });
  await tx.delete(mintQuotes).where(inArray(mintQuotes.id, old));
}
