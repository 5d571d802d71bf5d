import { readFileSync } from 'node:fs';
import { decodeText } from '@agent-arena/core';
import { errorCode, UserError } from '@agent-arena/core/input';
import { MAX_LOOT, nostrSecretKey, socketUrl, webUrl } from '@agent-arena/server';
import { parse, TomlError } from 'smol-toml';
import { z } from 'zod';

function wholeNumber(min: number, max: number): z.ZodInt {
  const rule = `must be a whole number from ${min} to ${max}`;
  return z.int(rule).min(min, rule).max(max, rule);
}

const SECONDS = 'must be a number of seconds from 0.001 to 86400';
const seconds = z.number(SECONDS).min(0.001, SECONDS).max(86_400, SECONDS);

const section = <Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> =>
  z.strictObject(shape, {
    error: ({ input }) => (input === undefined ? 'this section is missing' : undefined),
  });

const schema = section({
  server: section({
    host: z.string().min(1).default('127.0.0.1'),
    port: wholeNumber(0, 65_535).default(4444),
  }).prefault({}),
  nostr: section({ relay_url: socketUrl, private_key: nostrSecretKey }),
  cashu: section({ mint_url: webUrl }),
  game: section({
    max_concurrent_matches: wholeNumber(1, 1_000_000).default(100),
    round_timeout_seconds: seconds.default(300),
    match_timeout_seconds: seconds.default(1800),
    loot_reward_per_match: wholeNumber(1, MAX_LOOT).default(1000),
  }).prefault({}),
  logging: section({
    level: z
      .string()
      .toLowerCase()
      .pipe(z.enum(['trace', 'debug', 'info', 'warn', 'error']))
      .default('info'),
    file: z.string().optional(),
  }).prefault({}),
});

export type EngineFile = z.infer<typeof schema>;

/** `game-engine.toml`. Every fault is named at once, and none quotes the file, which holds a secret key. */
export function readEngineFile(path: string): EngineFile {
  const parsed = schema.safeParse(readToml(path));
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues.map(({ path: key, message }) =>
    [path, key.join('.'), message].filter(Boolean),
  );
  throw new UserError(faults.map((fault) => fault.join(': ')).join('\n'));
}

/** Matches a line whose comment starts at the first # outside a string. */
const COMMENT = /^((?:[^"'#]|"(?:[^"\\]|\\.)*"|'[^']*')*)#.*/;

function readToml(path: string): unknown {
  try {
    return parse(decodeText(readFileSync(path), path, (line) => line.replace(COMMENT, '$1')));
  } catch (error) {
    if (error instanceof TomlError)
      throw new UserError(`${path}, line ${error.line}: ${error.message.split('\n', 1)[0]}`);
    if (/^E[A-Z]+$/.test(errorCode(error) ?? ''))
      throw new UserError(
        `${path} cannot be read (${errorCode(error)}). Name the bot's settings with --config.`,
      );
    throw error;
  }
}
