import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { errorCode } from '@agent-arena/core/input';
import { NOTATIONS } from '@agent-arena/games';
import type { Replay } from '@agent-arena/rules/replay';
import { spectate } from '@agent-arena/sdk';
import { Command, Option } from 'commander';

interface Options {
  url?: string;
  game?: string;
  agent?: string;
  format: 'jsonl' | keyof typeof NOTATIONS;
  json?: boolean;
  out?: string;
}

const PROGRESS_EVERY = 1000;
const EXAMPLES = `
Examples:
  arena export > matches.jsonl
  arena export --format pgn --agent agent-my-bot --out games.pgn
  arena export --format sgf --game go19 --url https://arena.example`;

export function exportCommand(): Command {
  const command = new Command('export');
  return command
    .description("write a running arena's finished matches, newest first")
    .option('--url <url>', 'the arena (default: ARENA_URL, or http://localhost:3000)')
    .option('--game <id>', 'only this game')
    .option('--agent <name>', "only this agent's matches, by its name or id")
    .addOption(
      new Option('--format <format>', 'signed replays, chess as PGN, or Go as SGF')
        .choices(['jsonl', 'pgn', 'sgf'])
        .default('jsonl'),
    )
    .addOption(new Option('--json', 'the same as --format jsonl').conflicts('format'))
    .option('--out <file>', 'write here, not to standard output')
    .addHelpText('after', EXAMPLES)
    .action(async (options: Options) => {
      const { format, game, out } = options;
      if (format !== 'jsonl' && game && !NOTATIONS[format].games.includes(game)) {
        command.error(`--format ${format} is for ${NOTATIONS[format].games.join(' and ')}, not ${game}.`, {
          exitCode: 2,
        });
      }
      const texts = records(options);
      // The arena answers before a file is opened, so that a wrong address does not empty an earlier export.
      const first = await texts.next();
      const all = async function* (): AsyncGenerator<string> {
        if (!first.done) yield first.value;
        yield* texts;
      };
      await pipeline(all, out ? createWriteStream(out) : process.stdout, { end: out !== undefined }).catch(
        (error: unknown) => {
          // The reader has had enough, as `head` does.
          if (errorCode(error) !== 'EPIPE') throw error;
        },
      );
    });
}

/** A page at a time, and no further ahead than the reader, so memory stays flat. */
async function* records({ url, game, agent: agentId, format }: Options): AsyncGenerator<string> {
  const arena = spectate({ url });
  const notation = format === 'jsonl' ? undefined : NOTATIONS[format];
  const write = notation?.write ?? ((replay: Replay): string => JSON.stringify(replay));
  let count = 0;
  for (const only of game ? [game] : (notation?.games ?? [undefined])) {
    for await (const replay of arena.replays({ game: only, agentId })) {
      yield `${write(replay)}\n`;
      if (++count % PROGRESS_EVERY === 0) console.error(`${count} matches so far`);
    }
  }
  console.error(`Exported ${count} ${count === 1 ? 'match' : 'matches'}.`);
}
