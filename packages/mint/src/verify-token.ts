import { and, eq, TransactionRollbackError } from 'drizzle-orm';
import { z } from 'zod';
import { authorizeBot } from './bot-auth.ts';
import type { Keyring } from './keyring.ts';
import { digest, spend, spentAmong } from './ledger.ts';
import { isLocked } from './locks.ts';
import { MINT_LIMITS, type Db, type MintOptions } from './options.ts';
import { MintError } from './refusal.ts';
import { route, type MintRoute } from './route.ts';
import { mintBurns } from './schema.ts';
import { inTurns, isGenuine, yOf } from './signatures.ts';
import { identifier, matchId, text } from './wire.ts';

const PATH = '/verify-token';

// This is loose on purpose. A player chose these tokens, so a bad one gets a verdict and does not fail the request.
const token = z.object({
  secret: text(MINT_LIMITS.secretChars),
  signature: text(256),
  keyset_id: identifier,
});
const verdict = z.object({ valid: z.boolean(), league: z.int().nullable(), reason: z.string().optional() });
type Verdict = z.infer<typeof verdict>;
type Judged = Verdict & { y: string };

export function verifyTokenRoute(options: MintOptions, keyring: Keyring): MintRoute {
  return route({
    method: 'POST',
    path: PATH,
    summary: "Check mana tokens; with a match_id and the bot's NIP-98 signature, burn them all or none",
    signed: 'sometimes',
    input: z.object({
      tokens: z.array(token).min(1).max(MINT_LIMITS.verifiedTokens),
      match_id: matchId.optional(),
    }),
    output: z.object({ valid: z.boolean(), burned: z.boolean(), tokens: z.array(verdict) }),
    async run({ tokens, match_id }, request) {
      const match = match_id && { bot: authorizeBot(options, PATH, request).bot, matchId: match_id };
      const seen = new Set<string>();
      const judged = await inTurns(tokens, (each) => ({
        ...judge(keyring, each, seen),
        y: yOf(each.secret),
      }));
      const spent = await (match ? burn(options.db, match, judged) : lookUp(options.db, judged));
      const verdicts = judged.map(({ y, ...own }) =>
        own.valid && spent.has(y) ? invalid('The token is already spent.') : own,
      );
      const valid = verdicts.every((each) => each.valid);
      return { valid, burned: valid && Boolean(match), tokens: verdicts };
    },
  });
}

function invalid(reason: string): Verdict {
  return { valid: false, league: null, reason };
}

/** Makes every check that needs no database. `seen` gathers the secrets of the request's valid tokens. */
function judge(
  keyring: Keyring,
  { secret, signature, keyset_id }: z.infer<typeof token>,
  seen: Set<string>,
): Verdict {
  const keyset = keyring.find(keyset_id);
  if (!keyset) return invalid('The keyset is unknown to this mint.');
  if (keyset.unit !== 'mana') return invalid('The keyset is for loot, not mana.');
  if (!isGenuine(keyset, 1, secret, signature.toLowerCase()))
    return invalid('This mint did not sign the token.');
  if (isLocked(secret)) return invalid('The token is locked. Its owner must swap it for a plain one.');
  if (seen.has(secret)) return invalid('The token is repeated in the request.');
  seen.add(secret);
  return { valid: true, league: keyset.league };
}

/** Gives the Ys that are spent. */
async function lookUp(db: Db, tokens: Judged[]): Promise<Set<string>> {
  const ys = tokens.map(({ y }) => y);
  return new Set((await spentAmong(db, ys)).map(({ y }) => y));
}

/** Gives the Ys that were spent elsewhere. Unless all the tokens burn, the match leaves no trace. */
async function burn(db: Db, match: { bot: string; matchId: string }, tokens: Judged[]): Promise<Set<string>> {
  const request = digest('burn', match, tokens.map(({ y, league }) => `${y}/${league}`).sort());
  let spent = new Set<string>();
  try {
    await db.transaction(async (tx) => {
      await tx
        .insert(mintBurns)
        .values({ ...match, request })
        .onConflictDoNothing();
      const [first] = await tx
        .select()
        .from(mintBurns)
        .where(and(eq(mintBurns.bot, match.bot), eq(mintBurns.matchId, match.matchId)));
      if (first?.request !== request) {
        throw new MintError('MATCH_CONFLICT', 'Other tokens were burned for this match_id. Use a new one.');
      }
      spent = await spend(tx, tokens, request);
      if (spent.size > 0 || tokens.some(({ valid }) => !valid)) tx.rollback();
    });
  } catch (error) {
    if (!(error instanceof TransactionRollbackError)) throw error;
  }
  return spent;
}
