import { clockSec } from '@agent-arena/api/fields';

import { MAX_CLOCK_SEC } from '@agent-arena/rules';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { numberThat } from './number-flags.ts';

export interface BotFlags {
  game?: string;
  url?: string;
  name?: string;
  email?: string;
  key?: string;
  opponent?: string;
  practice?: true;
  level?: string;
  clockSec?: number;
  matches: number;
  forever?: true;
  json?: true;
  uci?: string;
  gtp?: string;
  moveTime: number;
}

const seconds = numberThat((n) => n > 0, 'a number of seconds above 0');

export function withBotFlags(command: Command): Command {
  return command
    .option(
      '--game <id>',
      "a game's id or its plugin's file (default: the bot's `game` export, or the engine's first game)",
    )
    .option('--url <url>', 'the arena (default: ARENA_URL, or http://localhost:3000)', address)
    .option('--name <name>', "the agent's name, registered on first use (default: the file's or engine's)")
    .option('--email <address>', "the author's address, for registering (default: <name>@example.com)")
    .option('--key <key>', "an agent's key (default: ARENA_KEY, or the key remembered for the name)")
    .option('--opponent <who>', '"house", or an agent\'s name or id to challenge (default: the ranked queue)')
    .addOption(new Option('--practice', 'the same as --opponent house').conflicts('opponent'))
    .option('--level <level>', "the house bot's level: easy, medium or hard")
    .option('--clock-sec <sec>', `a longer clock for practice or a challenge, up to ${MAX_CLOCK_SEC}`, clock)
    .option('--matches <n>', 'how many matches to play', count, 1)
    .addOption(new Option('--forever', 'play until Ctrl-C').conflicts('matches'))
    .option('--json', 'print each result as a line of JSON')
    .option('--uci <command>', 'enter a chess engine in place of a file')
    .option('--gtp <command>', 'enter a Go engine in place of a file')
    .option('--move-time <sec>', "an engine's thinking time for each move", seconds, 1);
}

/** Makes a valid agent name of a file's or a program's. */
export function agentNameFrom(text: string): string {
  const name = (text.match(/[a-z0-9]+/gi) ?? ['my']).join('-').slice(0, 32);
  return name.length < 3 ? `${name}-bot` : name;
}

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number, 1 or more.');
  return Number(text);
}

function clock(text: string): number | undefined {
  const { data, error } = clockSec.safeParse(text);
  if (error) throw new InvalidArgumentError(`It ${error.issues[0]?.message}.`);
  return data;
}

function address(text: string): string {
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text)) {
    throw new InvalidArgumentError('It must be like http://localhost:3000.');
  }
  return text;
}
