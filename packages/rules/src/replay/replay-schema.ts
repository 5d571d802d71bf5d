import { z } from 'zod';
import { REPLAY_FORMAT, REPLAY_VERSION, type Replay } from './replay.ts';

const hex = (bytes: number): z.ZodString =>
  z.string().regex(new RegExp(`^[0-9a-f]{${bytes * 2}}$`), `must be ${bytes} bytes as hex`);
// Some tools rewrite times as they save. The instant is what was signed.
const at = z.iso
  .datetime({ offset: true, abort: true })
  .refine((text) => !/\.\d{3}0*[1-9]/.test(text), 'must be in whole milliseconds')
  .transform((text) => new Date(text).toISOString());
const seat = z.int().min(0);

// The objects are strict, because an added field is an alteration too.
const entry = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('move'), at, seat, turn: z.int(), move: z.unknown() }),
  z.strictObject({ type: z.enum(['deadline', 'extension']), at }),
  z.strictObject({ type: z.literal('forfeit'), at, seat, reason: z.string() }),
  z.strictObject({ type: z.literal('host'), at, command: z.string() }),
  z.strictObject({ type: z.literal('abort'), at, reason: z.string() }),
]);

export const replaySchema: z.ZodType<Replay> = z.strictObject({
  format: z.literal(REPLAY_FORMAT),
  version: z.literal(REPLAY_VERSION, `must be ${REPLAY_VERSION}; a later one needs a newer Agent Arena`),
  matchId: z.string(),
  game: z.string(),
  gameVersion: z.int().min(2).optional(),
  mode: z.string(),
  seats: z
    .array(z.strictObject({ agentId: z.string().nullable(), name: z.string(), house: z.string().optional() }))
    .max(100),
  options: z.unknown(),
  seed: hex(32),
  seedHash: hex(32),
  startedAt: at,
  finishedAt: at,
  entries: z.array(entry),
  result: z.strictObject({
    verdicts: z.array(z.enum(['WIN', 'LOSE', 'DRAW'])).nullable(),
    reason: z.string().nullable(),
    scores: z.array(z.number()).nullable(),
  }),
  ratings: z.array(z.strictObject({ before: z.int(), after: z.int() })).nullable(),
  signature: z.strictObject({ algorithm: z.literal('Ed25519'), publicKey: hex(32), value: hex(64) }),
});
