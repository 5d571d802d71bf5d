import { ArenaError, errorCode, messageOf, UserError } from '@agent-arena/core/input';
import { Command, CommanderError } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { printable } from './commands/printable.ts';

const [FAILED, BAD_USAGE] = [1, 2];

const COMMANDS: Record<string, () => Promise<Command>> = {
  serve: async () => (await import('./commands/serve.ts')).serveCommand(),
  'mint-token': async () => (await import('./commands/mint-token.ts')).mintTokenCommand(),
  backup: async () => (await import('./commands/backup.ts')).backupCommand(),
  restore: async () => (await import('./commands/backup.ts')).restoreCommand(),
  'move-to-postgres': async () => (await import('./commands/backup.ts')).moveToPostgresCommand(),
  bot: async () => (await import('./commands/bot.ts')).botCommand(),
  duel: async () => (await import('./commands/duel.ts')).duelCommand(),
  game: async () => (await import('./commands/game.ts')).gameCommand(),
  verify: async () => (await import('./commands/verify.ts')).verifyCommand(),
  export: async () => (await import('./commands/export.ts')).exportCommand(),
  league: async () =>
    (await import('./commands/league.ts')).leagueCommand([
      ...(await import('./commands/league-v2.ts')).standaloneCommands(),
    ]),
  mana: async () => (await import('./commands/mana.ts')).manaCommand(),
};

const program = new Command('arena')
  .description(manifest.description)
  .version(manifest.version)
  .exitOverride();
// Only the command that was asked for is loaded: the server's libraries alone take a second.
const asked = Object.entries(COMMANDS).filter(([name]) => name === process.argv[2]);
for (const [, load] of asked.length > 0 ? asked : Object.entries(COMMANDS)) {
  const command = await load();
  for (const each of [command, ...command.commands])
    each.exitOverride().showHelpAfterError('Add --help for the options.');
  program.addCommand(command);
}

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = await report(error);
}
// Timers for rests and deadlines may be pending. All of them are stored, so none is waited for.
process.stdout.write('', () => process.exit());

async function report(error: unknown): Promise<number> {
  // Commander has printed its own.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_USAGE;
  const { ArenaError: Refused } = await import('@agent-arena/sdk');
  // A system error (EACCES, ENOSPC) names its cause. Only our own faults need a stack.
  const explained =
    [UserError, ArenaError, Refused].some((kind) => error instanceof kind) ||
    /^E[A-Z]+$/.test(errorCode(error) ?? '');
  console.error(explained ? printable(messageOf(error)) : error);
  return FAILED;
}
