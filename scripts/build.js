// Builds what has changed. Prints to stderr only, so that `npm run arena` keeps its output to itself.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';

const turbo = createRequire(import.meta.url).resolve('turbo/bin/turbo');
const { status, stdout, stderr } = spawnSync(
  process.execPath,
  [turbo, 'run', 'build', '--output-logs=errors-only'],
  { encoding: 'utf8', env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1' } },
);

if (status !== 0) {
  console.error(`${stdout}${stderr}\nThe build failed.`);
  process.exit(1);
}
