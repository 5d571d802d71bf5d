import { hash } from 'node:crypto';
import { and, inArray, ne } from 'drizzle-orm';
import type { Db } from './options.ts';
import { MintError } from './refusal.ts';
import { mintSignedOutputs, mintSpentProofs } from './schema.ts';
import type { Output } from './wire.ts';

// Primary keys decide every race: an insert waits for a rival transaction, and the read after it sees who won.
// Rows are inserted in order, proofs before outputs, so that two transactions never wait for each other.

export function digest(...request: unknown[]): string {
  return hash('sha256', JSON.stringify(request));
}

/** Spends the proofs, and gives the Ys that another request had spent. If there are any, roll back. */
export async function spend(
  tx: Db,
  proofs: { y: string; witness?: string | null }[],
  request: string,
): Promise<Set<string>> {
  const rows = proofs.map(({ y, witness }) => ({ y, witness, request })).sort((a, b) => (a.y < b.y ? -1 : 1));
  await tx.insert(mintSpentProofs).values(rows).onConflictDoNothing();
  const spent = await spentAmong(
    tx,
    rows.map(({ y }) => y),
  );
  return new Set(spent.filter((row) => row.request !== request).map(({ y }) => y));
}

export async function spentAmong(db: Db, ys: string[]): Promise<(typeof mintSpentProofs.$inferSelect)[]> {
  return db.select().from(mintSpentProofs).where(inArray(mintSpentProofs.y, ys));
}

/** Records the outputs as signed, and refuses them if another request had one signed. */
export async function claimOutputs(tx: Db, outputs: Output[], request: string): Promise<void> {
  const points = outputs.map(({ B_ }) => B_).sort();
  const rows = points.map((blinded) => ({ blinded, request }));
  await tx.insert(mintSignedOutputs).values(rows).onConflictDoNothing();
  const [taken] = await tx
    .select()
    .from(mintSignedOutputs)
    .where(and(inArray(mintSignedOutputs.blinded, points), ne(mintSignedOutputs.request, request)));
  if (taken) {
    throw new MintError('ALREADY_SIGNED', `${taken.blinded} has been signed before. Blind a new secret.`);
  }
}
