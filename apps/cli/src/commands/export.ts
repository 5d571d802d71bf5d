import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { errorCode } from '@agent-arena/core/input';
import { games } from '@agent-arena/games';
import type { Catalog, Game } from '@agent-arena/rules';

import { spectate } from '@agent-arena/sdk';
import { Command, Option } from 'commander';
import { catalogFor } from './catalog.ts';

interface Options {
  url?: string;
  game?: string;
  agent?: string;
  format: string;
  json?: boolean;
  out?: string;
}

const PROGRESS_EVERY = 1000;
const EXAMPLES = `
Examples:
  arena export > matches.jsonl
  arena export --format pgn --agent agent-my-bot --out games.pgn
  arena export --format sgf --game go19 --url https://arena.example`;

const formatsOf = (catalog: Catalog): string[] => [
  ...new Set(['jsonl', ...[...catalog.values()].flatMap(({ notation }) => notation?.format ?? [])]),
];

export function exportCommand(): Command {
  const command = new Command('export');
  return command
    .description("write a running arena's finished matches, newest first")
    .option('--url <url>', 'the arena (default: ARENA_URL, or http://localhost:3000)')
    .option('--game <id>', "only this game, by its id or its plugin's file")
    .option('--agent <name>', "only this agent's matches, by its name or id")
    .addOption(
      new Option('--format <format>', "signed replays, or a game's standard notation")
        .choices(formatsOf(games))
        // A plugin may bring another format, so the action checks the value.
        .argParser((format) => format)
        .default('jsonl'),
    )
    .addOption(new Option('--json', 'the same as --format jsonl').conflicts('format'))
    .option('--out <file>', 'write here, not to standard output')
    .addHelpText('after', EXAMPLES)
    .action(async (options: Options) => {
      const { format, out } = options;
      const misuse = (message: string): never => command.error(message, { exitCode: 2 });
      const { catalog, id } = await catalogFor(options.game);
      if (!formatsOf(catalog).includes(format))
        misuse(`--format must be one of: ${formatsOf(catalog).join(', ')}.`);
      const fitting = [...catalog.values()].filter(({ notation }) => notation?.format === format);
      const chosen = fitting.filter((game) => !id || game.id === id);
      if (format !== 'jsonl' && chosen.length === 0)
        misuse(`--format ${format} is for ${fitting.map((game) => game.id).join(' and ')}, not ${id}.`);
      const texts = records(options, format === 'jsonl' ? [{ id }] : chosen);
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

/** Fetches a page at a time, and no further ahead than the reader, so that memory use stays flat. */
async function* records({ url, agent: agentId }: Options, wanted: Partial<Game>[]): AsyncGenerator<string> {
  const arena = spectate({ url });
  let count = 0;
  for (const { id, notation } of wanted) {
    for await (const replay of arena.replays({ game: id, agentId })) {
      yield `${notation ? notation.write(replay) : JSON.stringify(replay)}\n`;
      if (++count % PROGRESS_EVERY === 0) console.error(`${count} matches so far`);
    }
  }
  console.error(`Exported ${count} ${count === 1 ? 'match' : 'matches'}.`);
}
