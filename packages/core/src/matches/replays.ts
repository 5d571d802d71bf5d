import { createPrivateKey, createPublicKey, sign, type KeyObject } from 'node:crypto';
import { digestBytes, versionOf, type Game } from '@agent-arena/rules';
import {
  canonicalJson,
  fingerprintOf,
  REPLAY_FORMAT,
  REPLAY_VERSION,
  rerun,
  UNRATED_MODE,
  type Replay,
  type UnsignedReplay,
} from '@agent-arena/rules/replay';
import { ArenaError } from '../errors.ts';
import { iso } from '../runtime/clock.ts';
import type { Match } from './match.ts';

/** What makes 32 bytes an Ed25519 private key in PKCS #8. */
const PKCS8_PREFIX = '302e020100300506032b657004220420';

/** The public part of a finished match's log, signed with the arena's key. */
export class Replays {
  /** Hex. */
  readonly publicKey: string;
  readonly fingerprint: string;
  readonly #key: KeyObject;

  /** @param signingKey 32 secret bytes, as hex. */
  constructor(signingKey: string) {
    this.#key = createPrivateKey({
      key: Buffer.from(PKCS8_PREFIX + signingKey, 'hex'),
      format: 'der',
      type: 'pkcs8',
    });
    this.publicKey = createPublicKey(this.#key)
      .export({ format: 'der', type: 'spki' })
      .subarray(-32)
      .toString('hex');
    this.fingerprint = fingerprintOf(this.publicKey);
  }

  of(match: Match): Replay {
    const { id, game, row, log, position, result } = match;
    if (!result)
      throw new ArenaError('MATCH_RUNNING', `${id} is still running. Its replay is ready when it ends.`);
    const replay: UnsignedReplay = {
      format: REPLAY_FORMAT,
      version: REPLAY_VERSION,
      matchId: id,
      game: game.id,
      ...(row.gameVersion > 1 && { gameVersion: row.gameVersion }),
      mode: result.unratedReason ? UNRATED_MODE : row.mode,
      seats: row.seats.map(({ agentId, name, house }) => ({ agentId, name, ...(house && { house }) })),
      options: row.options,
      seed: row.seed,
      seedHash: digestBytes(row.seed),
      startedAt: iso(row.startedAt),
      finishedAt: iso(position.at),
      entries: log.entries.map((entry) => ({
        ...entry,
        ...(entry.type === 'move' &&
          !log.fault &&
          game.publicMove && { move: game.publicMove(entry.move, entry.seat, position.state) }),
        at: iso(entry.at),
      })),
      result: { verdicts: result.verdicts, reason: result.reason, scores: result.scores ?? null },
      ratings: result.ratings,
    };
    const earlier = game.replaysAsEarlier && game.earlier?.find((version) => agrees(version, replay, match));
    if (earlier && versionOf(earlier) > 1) replay.gameVersion = versionOf(earlier);
    else if (earlier) delete replay.gameVersion;
    const value = sign(null, Buffer.from(canonicalJson(replay)), this.#key).toString('hex');
    return { ...replay, signature: { algorithm: 'Ed25519', publicKey: this.publicKey, value } };
  }
}

/** Whether another version of the rules accepts every entry of a match, and comes to the same outcome. */
function agrees(game: Game, replay: UnsignedReplay, { position }: Match): boolean {
  try {
    const { positions } = rerun({ ...replay, gameVersion: versionOf(game) }, new Map([[game.id, game]]));
    return canonicalJson(positions.at(-1)?.outcome) === canonicalJson(position.outcome);
  } catch {
    return false;
  }
}
