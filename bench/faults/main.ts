// npm run faults -- --help. The method is in docs/faults.md.
import { Argument, Command } from 'commander';
import { z } from 'zod';
import { machine } from '../harness/report.ts';
import { Scope } from '../harness/scope.ts';
import { findings } from './checks.ts';
import { kills, nodeLoss, postgresFreeze, postgresRestart, redisRestart, type Fault } from './faults.ts';
import { runScenario, type Outcome, type Scenario } from './scenario.ts';

const SHOWN_FINDINGS = 20;
/** How long Redis or a node stays down. It is long enough for a match that nobody advances to be lost on time. */
const CLOCKS_AWAY = 1.2;

const flags = z.object({
  seed: z.string().min(1),
  kills: z.coerce.number().int().min(1).max(1000),
  repeats: z.coerce.number().int().min(1).max(100),
  clock: z.coerce.number().min(3).max(30),
});
type Options = z.infer<typeof flags>;

const onCluster =
  (...faults: Fault[]) =>
  ({ repeats }: Options): Scenario => ({
    layout: 'cluster',
    faults: Array.from({ length: repeats }, () => faults).flat(),
  });

const SCENARIOS: Record<string, (options: Options) => Scenario> = {
  'embedded-kills': (options) => ({ layout: 'embedded', faults: [kills(options.kills)] }),
  'postgres-kills': (options) => ({ layout: 'postgres', faults: [kills(options.kills)] }),
  'postgres-restart': onCluster(postgresRestart),
  'postgres-freeze': onCluster(postgresFreeze),
  'redis-restart': onCluster(redisRestart(CLOCKS_AWAY)),
  'node-loss': onCluster(nodeLoss('leader', CLOCKS_AWAY), nodeLoss('follower', CLOCKS_AWAY)),
};

function summary({ counts, ledger, matches, ratings, stallMs }: Outcome): string {
  const extensions = matches.flatMap(({ log }) => log.filter(({ entry }) => entry.type === 'extension'));
  return [
    counts.kills && `${counts.kills} SIGKILLs (${counts.killsInRecovery} in recovery)`,
    `${ledger.moves.length} acknowledged moves`,
    `${matches.length} matches and replays`,
    `${ratings.length} ratings`,
    `${ledger.retries} retries`,
    `${extensions.length} clock extensions`,
    counts.flooded && `a flood of ${counts.flooded} requests, ${counts.refused} answers of 503`,
    counts.flooded && `${counts.growthMiB} MiB of growth`,
    `the bots stalled for ${stallMs} ms at most`,
  ]
    .filter(Boolean)
    .join(', ');
}

const command = new Command('npm run faults --')
  .addArgument(new Argument('[scenarios...]', 'all of them, unless named').choices(Object.keys(SCENARIOS)))
  .option('--seed <text>', "of the bots' choices and the moments of the faults", '1')
  .option('--kills <n>', 'SIGKILLs on each database', '50')
  .option('--repeats <n>', 'how often each other fault comes', '1')
  .option('--clock <seconds>', 'the time for a move', '5')
  .parse();
const { data: options, error } = flags.safeParse(command.opts());
if (!options) throw command.error(z.prettifyError(error), { exitCode: 2 });
if (process.platform !== 'linux') command.error('The harness reads /proc, so it needs Linux.');

const scope = new Scope();
for (const signal of ['SIGINT', 'SIGTERM'])
  process.on(signal, () => void scope.close().then(() => process.exit(130)));

for (const [name, scenario] of Object.entries(SCENARIOS)) {
  if (command.args.length > 0 && !command.args.includes(name)) continue;
  const began = process.uptime();
  const [wrong, counted] = await runScenario(scope, scenario(options), {
    seed: options.seed,
    clockSec: options.clock,
  }).then(
    (outcome) => [findings(outcome), summary(outcome)] as const,
    (cause: unknown) => [[String(cause)], 'it did not reach its end'] as const,
  );
  const verdict = wrong.length > 0 ? `FAILED with ${wrong.length} findings` : 'passed';
  console.log(`${name} ${verdict} in ${(process.uptime() - began).toFixed(0)} s: ${counted}`);
  for (const finding of wrong.slice(0, SHOWN_FINDINGS)) console.log(`  ${finding}`);
  if (wrong.length > 0) process.exitCode = 1;
}
console.log(
  `\n${machine()}. Seed ${options.seed}, clocks of ${options.clock} s. The run took ${process.uptime().toFixed(0)} s.`,
);
