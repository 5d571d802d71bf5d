// npm run bench -- --help. The method is in docs/performance.md.
import { loadavg } from 'node:os';
import { resolve } from 'node:path';
import { Argument, Command } from 'commander';
import { z } from 'zod';
import { machine, table, type Row } from './harness/report.ts';
import { CONTENDERS, within, type Measure } from './harness/run.ts';
import { Scope } from './harness/scope.ts';
import { footprint, heap } from './measures/memory.ts';
import { cpu, latency } from './measures/moves.ts';
import { nodes } from './measures/nodes.ts';
import { rps } from './measures/rps.ts';
import { scale } from './measures/scale.ts';
import { viewers } from './measures/viewers.ts';

const MEASURES: Record<string, Measure> = { cpu, latency, rps, viewers, scale, heap, nodes, footprint };

const flags = z.object({
  contenders: z
    .string()
    .transform((list) => [...new Set(list.split(','))])
    .pipe(z.array(z.enum(CONTENDERS)))
    .optional(),
  seconds: z.coerce.number().min(1).max(600),
  warmUp: z.coerce.number().min(0).max(600),
  rounds: z.coerce.number().int().min(1).max(50),
  size: z.coerce.number().min(0.01).max(1),
  profile: z
    .string()
    .transform((folder) => resolve(folder))
    .optional(),
});

const command = new Command('npm run bench --')
  .addArgument(new Argument('[measures...]', 'all of them, unless named').choices(Object.keys(MEASURES)))
  .option('--contenders <list>', `for cpu and latency, with commas: ${CONTENDERS.join(',')}`)
  .option('--seconds <n>', 'the measured window of cpu, latency and nodes', '5')
  .option('--warm-up <seconds>', 'play before that window', '15')
  .option('--rounds <n>', 'turns of each contender', '3')
  .option('--size <share>', 'shrinks rps, viewers, scale and heap, which then get no verdict', '1')
  .option('--profile <folder>', 'every arena writes a --cpu-prof profile there, which slows it')
  .parse();
const { data: options, error } = flags.safeParse(command.opts());
if (!options) throw command.error(z.prettifyError(error), { exitCode: 2 });
if (process.platform !== 'linux') command.error('The benchmarks read /proc, so they need Linux.');

const scope = new Scope();
for (const signal of ['SIGINT', 'SIGTERM'])
  process.on(signal, () => void scope.close().then(() => process.exit(130)));

const [load = NaN] = loadavg();
const rows: Row[] = [];
for (const [name, measure] of Object.entries(MEASURES)) {
  if (command.args.length > 0 && !command.args.includes(name)) continue;
  console.error(`${name}, at ${process.uptime().toFixed(0)} s`);
  try {
    rows.push(...(await within({ scope, options }, measure)));
  } catch (cause) {
    console.error(cause);
    rows.push({
      measure: name,
      measured: String(cause)
        .replace(/[\s|]+/g, ' ')
        .slice(0, 100),
      verdict: 'FAILED',
    });
  }
}

console.log(
  `\n${table([...rows.filter(({ verdict }) => verdict), ...rows.filter(({ verdict }) => !verdict)])}\n`,
);
console.log(`${machine()}; load ${load.toFixed(1)} at the start.`);
console.log(
  `Medians of ${options.rounds} rounds with their range; windows of ${options.seconds} s after ${options.warmUp} s. ` +
    `${options.profile ? 'The arena was profiled. ' : ''}The run took ${process.uptime().toFixed(0)} s.`,
);
if (rows.some(({ verdict }) => verdict === 'MISSED' || verdict === 'FAILED')) process.exitCode = 1;
