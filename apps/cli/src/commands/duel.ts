import { Console } from 'node:console';
import { randomBytes } from 'node:crypto';
import { UserError } from '@agent-arena/core/input';
import { GameFault, seededRandom } from '@agent-arena/rules';
import { Command } from 'commander';
import { arrange } from '../duel/arrange.ts';
import { withMathRandom } from '../duel/contender.ts';
import { runDuel } from '../duel/duel.ts';
import { withDuelFlags, type DuelFlags } from '../duel/flags.ts';
import { describeReport, progressOf, reportOf } from '../duel/report.ts';
import { printable } from './printable.ts';

const EXIT_CODES = { stronger: 0, 'not-stronger': 3, undecided: 4 };

const HELP = `
Examples:
  arena duel new.ts old.ts --game c4 --games 1000
  arena duel my-bot.ts house:easy --game chess --seed 7 --move-time 1
  arena duel new.ts old.ts --game c4 --sprt && cp new.ts old.ts

Exit codes: 0 done (with --sprt, stronger), 1 failed, 2 bad usage,
3 not stronger, 4 undecided at the cap.`;

export function duelCommand(): Command {
  const command = new Command('duel')
    .description('play two bots against each other with no server, and measure the difference')
    .argument('<a>', 'a bot file, house, house:<level> or random; results are from its side')
    .argument('<b>', 'its opponent, named the same way')
    .addHelpText('after', HELP);
  const misuse = (message: string): never => command.error(`error: ${printable(message)}`, { exitCode: 2 });

  return withDuelFlags(command).action(async (a: string, b: string, flags: DuelFlags) => {
    const seed = flags.seed ?? randomBytes(4).toString('hex');
    // What a bot logs must not spoil the JSON.
    if (flags.json) globalThis.console = new Console(process.stderr);

    // Files are loaded inside too, as a bot may draw its tables as it loads.
    const report = await withMathRandom(seededRandom(`${seed}:math`), async () => {
      const duel = await arrange([a, b], { ...flags, seed }, misuse);
      const progress = progressOf(duel, (line) => console.error(printable(line)));
      return reportOf(duel, await runDuel(duel, progress));
    }).catch((error: unknown) => {
      if (!(error instanceof GameFault)) throw error;
      throw new UserError(`The game failed: ${error.message}. Run arena game check on its file.`);
    });

    process.stdout.write(`${flags.json ? JSON.stringify(report) : printable(describeReport(report))}\n`);
    if (report.sprt) process.exitCode = EXIT_CODES[report.sprt.verdict];
  });
}
