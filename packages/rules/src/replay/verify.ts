import { ed25519 } from '@noble/curves/ed25519.js';
import { hexToBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Outcome } from '../game.ts';
import { digestBytes } from '../random.ts';
import { eloAfter, isEarlyForfeit, isRated } from '../rating.ts';
import type { Catalog } from '../catalog.ts';
import { replaySchema } from './replay-schema.ts';
import { canonicalJson, UNRATED_MODE, type Replay } from './replay.ts';
import { ReplayFault, rerun } from './rerun.ts';

export interface Verified {
  replay: Replay;
  /** Who signed it. A forger can sign too, so compare this with the arena's. */
  fingerprint: string;
}

/** The first half of the SHA-256 of the key's bytes. */
export function fingerprintOf(publicKey: string): string {
  return digestBytes(publicKey).slice(0, 32);
}

/** Checks a parsed replay offline, or throws a `ReplayFault`. The signature is checked last, because it cannot say what was changed. */
export function verifyReplay(
  document: unknown,
  catalog: Catalog,
  expected: { signer?: string } = {},
): Verified {
  const replay = parse(document);
  expectSame('seedHash', replay.seedHash, digestBytes(replay.seed), 'the seed gives');

  const { game, entries, positions } = rerun(replay, catalog);
  const [opening, last] = [positions[0], positions.at(-1)];
  // A reveal that no longer matches its commitment is legal, but forfeits its round and so shows here.
  const suspect = positions.findIndex(({ penalty }) => penalty) - 1;
  if (!opening || !last?.outcome) {
    throw new ReplayFault(
      'entries',
      `they end before the match does${suspect < 0 ? '' : `: entries[${suspect}] does not match its commitment`}`,
    );
  }
  const { verdicts, reason, scores = null } = last.outcome;
  const source =
    suspect < 0 ? 'the entries give' : `with entries[${suspect}] not matching its commitment, they give`;
  expectSame('result.verdicts', replay.result.verdicts, verdicts, source);
  expectSame('result.scores', replay.result.scores, scores, source);
  expectSame('result.reason', replay.result.reason, reason, source);
  expectSame('finishedAt', replay.finishedAt, new Date(last.at).toISOString(), 'the last entry is at');
  checkRatings(replay, last.outcome);
  if (replay.mode === UNRATED_MODE && !isEarlyForfeit(game, opening, entries, last.outcome))
    throw new ReplayFault('mode', `says ${UNRATED_MODE}, but the match was not given up within two moves`);

  const { signature, ...signed } = replay;
  const text = utf8ToBytes(canonicalJson(signed));
  if (!ed25519.verify(hexToBytes(signature.value), text, hexToBytes(signature.publicKey))) {
    const hint =
      suspect < 0
        ? 'a name, a time, or a move for another as good'
        : `entries[${suspect}], which does not match its commitment`;
    throw new ReplayFault(
      'signature',
      `does not match, so something was changed that the rules allow, such as ${hint}`,
    );
  }
  const fingerprint = fingerprintOf(signature.publicKey);
  const signer = expected.signer?.trim().toLowerCase();
  if (signer !== undefined && signer !== fingerprint && signer !== signature.publicKey) {
    throw new ReplayFault('signature.publicKey', `the signer is ${fingerprint}, not ${signer}`);
  }
  return { replay, fingerprint };
}

function parse(document: unknown): Replay {
  const parsed = replaySchema.safeParse(document);
  if (parsed.success) return parsed.data;
  const [{ path, message } = { path: [], message: '' }] = parsed.error.issues;
  const place = path.map((part) => (typeof part === 'number' ? `[${part}]` : `.${String(part)}`)).join('');
  throw new ReplayFault(place.slice(1) || 'the document', message);
}

function checkRatings({ mode, seats, ratings }: Replay, outcome: Outcome): void {
  const count = isRated(mode, outcome) ? seats.length : null;
  if ((ratings?.length ?? null) !== count)
    throw new ReplayFault('ratings', `a ${mode} match that ends so has ${count ?? 'none'}`);
  const after = eloAfter(ratings?.map(({ before }) => before) ?? [], outcome);
  ratings?.forEach((rating, seat) =>
    expectSame(`ratings[${seat}].after`, rating.after, after[seat], 'Elo gives'),
  );
}

function expectSame(place: string, stated: unknown, found: unknown, source: string): void {
  const [said, is] = [JSON.stringify(stated), JSON.stringify(found)];
  if (said !== is) throw new ReplayFault(place, `says ${said}, but ${source} ${is}`);
}
