import { ArenaError } from '@agent-arena/core';
import { Command } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { mintTokenCommand } from './cli/mint-token.ts';
import { serveCommand } from './cli/serve.ts';
import { errorCode, messageOf, UserError } from './user-error.ts';

const program = new Command('arena')
  .description(manifest.description)
  .version(manifest.version)
  .addCommand(serveCommand())
  .addCommand(mintTokenCommand());

try {
  await program.parseAsync();
} catch (error) {
  // A system error (EACCES, ENOSPC) names its cause. Only our own faults need a stack.
  const explained =
    error instanceof UserError || error instanceof ArenaError || /^E[A-Z]+$/.test(errorCode(error) ?? '');
  console.error(explained ? messageOf(error) : error);
  process.exitCode = 1;
}
// Timers for rests and deadlines may be pending. All of them are stored, so none is waited for.
process.stdout.write('', () => process.exit());
