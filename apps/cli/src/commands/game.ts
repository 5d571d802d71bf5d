import { writeFile } from 'node:fs/promises';
import { errorCode, UserError } from '@agent-arena/core/input';
import { interruptLoops, loadPlugins } from '@agent-arena/core/plugins';
import { games } from '@agent-arena/games';
import { unknownMembers, versionOf, versionsIn, type GameFault } from '@agent-arena/rules';
import { checkGame } from '@agent-arena/rules/conformance';
import { Command } from 'commander';
import { gameTemplate } from './game-template.ts';
import { numberThat } from './number-flags.ts';
import { printable } from './printable.ts';

const count = numberThat((n) => Number.isSafeInteger(n) && n >= 1, 'a whole number, 1 or more');

export function gameCommand(): Command {
  const command = new Command('game').description('write and check a game of your own');
  command
    .command('new')
    .description('write a working game to <id>.ts, to start from')
    .argument('<id>', "the game's id, such as nim")
    .action((id: string) =>
      create(id, (message) => command.error(`error: ${printable(message)}`, { exitCode: 2 })),
    );
  command
    .command('check')
    .description('play random games, and check that the rules keep their promises')
    .argument('<path>', "the game's file or package")
    .option('--games <n>', 'how many random games to play', count, 30)
    .action((path: string, flags: { games: number }) => check(path, flags.games));
  return command;
}

async function create(id: string, misuse: (message: string) => never): Promise<void> {
  if (!/^[a-z][a-z0-9_-]{0,31}$/.test(id))
    misuse(
      'an id must be 1 to 32 lower-case letters, digits, hyphens or underscores, and start with a letter',
    );
  if (games.has(id)) misuse(`${id} is a built-in game. Choose another id`);
  const file = `./${id}.ts`;
  await writeFile(file, gameTemplate(id), { flag: 'wx' }).catch((error: unknown) => {
    throw errorCode(error) === 'EEXIST'
      ? new UserError(`${file} exists already, and is left as it is.`)
      : error;
  });
  console.log(`Wrote ${file}. Change its rules, and then:

  arena game check ${file}
  arena duel house random --game ${file}
  ARENA_GAMES=${file} arena serve`);
}

async function check(path: string, playouts: number): Promise<void> {
  const catalog = await loadPlugins(games, [path], interruptLoops);
  for (const game of [...catalog.keys()].flatMap((id) => (games.has(id) ? [] : versionsIn(catalog, id)))) {
    console.log(`${game.id}, version ${versionOf(game)}, in ${playouts} random games:`);
    for (const { check, fault } of checkGame(game, playouts)) {
      console.log(printable(fault ? `  FAILED  ${explain(fault)}` : `  ok      ${check}`));
      if (fault) process.exitCode = 1;
    }
    for (const member of unknownMembers(game))
      console.log(printable(`  note    The arena does not use the member ${member}. Is it misspelt?`));
    if (!game.sharedView)
      console.log('  note    No check can know what else your game keeps secret. Read its view with care');
  }
}

/** The fault as a sentence, with the place in the game's file if the game threw. */
function explain({ message, cause }: GameFault): string {
  const place = cause instanceof Error ? /^\s+(at .*:\d+\)?)$/m.exec(cause.stack ?? '')?.[1] : undefined;
  return `${message.replace(/^(the|an?|seat|after) /, (word) => word.charAt(0).toUpperCase() + word.slice(1))}${place ? `\n          ${place}` : ''}`;
}
