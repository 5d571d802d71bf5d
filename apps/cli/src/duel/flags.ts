import { Option, type Command } from 'commander';
import { numberThat } from '../commands/number-flags.ts';
import type { Hypotheses } from './pairs.ts';

export const DEFAULT_GAMES = 100;
export const DEFAULT_CAP = 20_000;

export interface DuelFlags extends Hypotheses {
  game?: string;
  games?: number;
  seed?: string;
  openings?: number;
  moveTime: number;
  sprt?: true;
  json?: true;
}

const count = numberThat((n) => Number.isSafeInteger(n) && n >= 1, 'a whole number, 1 or more');
const plies = numberThat((n) => Number.isSafeInteger(n) && n >= 0, 'a whole number, 0 or more');
const seconds = numberThat((n) => n > 0 && n <= 86_400, 'a number of seconds above 0, at most 86400');
const elo = numberThat((n) => Math.abs(n) <= 1000, 'a number from -1000 to 1000');
const chance = numberThat((n) => n > 0 && n < 0.5, 'above 0 and below 0.5');

export function withDuelFlags(command: Command): Command {
  const ofSprt = (flags: string, help: string, parse: typeof elo, preset: number): Option =>
    new Option(flags, help).argParser(parse).default(preset).implies({ sprt: true });
  return command
    .option('--game <id>', "a game's id or its plugin's file (default: the bots' `game` export)")
    .option(
      '--games <n>',
      `how many games, rounded up to pairs (default: ${DEFAULT_GAMES}; with --sprt, a cap of ${DEFAULT_CAP})`,
      count,
    )
    .option('--seed <text>', 'the same seed gives the same run (default: drawn, and printed)')
    .option(
      '--openings <plies>',
      'random moves that start both games of a pair (default: 0 to 4, by game)',
      plies,
    )
    .option('--move-time <sec>', 'a later move forfeits the game', seconds, 15)
    .option('--sprt', 'stop as soon as it is known whether <a> is stronger')
    .addOption(ofSprt('--elo0 <elo>', 'the difference that means "not stronger"', elo, 0))
    .addOption(ofSprt('--elo1 <elo>', 'the difference that means "stronger"', elo, 20))
    .addOption(ofSprt('--alpha <p>', 'the chance of a false "stronger"', chance, 0.05))
    .addOption(ofSprt('--beta <p>', 'the chance of a false "not stronger"', chance, 0.05))
    .option('--json', 'print the result as JSON');
}
