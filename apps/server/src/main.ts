import { ArenaError } from '@agent-arena/core';
import { ArenaError as Refused } from '@agent-arena/sdk';
import { Command, CommanderError } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { backupCommand, moveToPostgresCommand, restoreCommand } from './cli/backup.ts';
import { botCommand } from './cli/bot.ts';
import { duelCommand } from './cli/duel.ts';
import { exportCommand } from './cli/export.ts';
import { leagueCommand } from './cli/league.ts';
import { manaCommand } from './cli/mana.ts';
import { mintTokenCommand } from './cli/mint-token.ts';
import { printable } from './cli/printable.ts';
import { serveCommand } from './cli/serve.ts';
import { verifyCommand } from './cli/verify.ts';
import { errorCode, messageOf, UserError } from './user-error.ts';

const [FAILED, BAD_USAGE] = [1, 2];

const program = new Command('arena')
  .description(manifest.description)
  .version(manifest.version)
  .exitOverride();
for (const make of [
  serveCommand,
  mintTokenCommand,
  backupCommand,
  restoreCommand,
  moveToPostgresCommand,
  botCommand,
  duelCommand,
  verifyCommand,
  exportCommand,
  leagueCommand,
  manaCommand,
]) {
  const command = make();
  for (const each of [command, ...command.commands])
    each.exitOverride().showHelpAfterError('Add --help for the options.');
  program.addCommand(command);
}

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = report(error);
}
// Timers for rests and deadlines may be pending. All of them are stored, so none is waited for.
process.stdout.write('', () => process.exit());

function report(error: unknown): number {
  // Commander has printed its own.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_USAGE;
  // A system error (EACCES, ENOSPC) names its cause. Only our own faults need a stack.
  const explained =
    [UserError, ArenaError, Refused].some((kind) => error instanceof kind) ||
    /^E[A-Z]+$/.test(errorCode(error) ?? '');
  console.error(explained ? printable(messageOf(error)) : error);
  return FAILED;
}
