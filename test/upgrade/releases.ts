import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Build } from './build.ts';
import { Program, run } from './harness.ts';

/** The commit of each release that today's code must take over from. */
export const RELEASES = [
  'bbd499b', // 0.1.0
];

export const today = new Build(fileURLToPath(new URL('../..', import.meta.url)));

// The cache is outside the checkout, so that a release can never load a package from today's node_modules.
const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'agent-arena', 'releases');

/** Builds a release from the repository's history, with the dependencies of its own lock file. */
export async function buildRelease(release: string): Promise<Build> {
  const commit = await findCommit(release);
  const folder = join(CACHE, `${commit}-node${parseInt(process.versions.node)}`);
  if (existsSync(folder)) return new Build(folder);

  // A build gets its final name only when it is complete, so one that was interrupted is never used.
  await mkdir(CACHE, { recursive: true });
  const draft = await mkdtemp(`${folder}.draft-`);
  try {
    await run('git', ['archive', '--output', join(draft, 'source.tar'), commit], { cwd: today.root });
    await run('tar', ['-xf', 'source.tar'], { cwd: draft });
    // The package's `prepare` script builds it.
    await run('npm', ['ci', '--include=dev', '--prefer-offline', '--no-audit', '--no-fund'], { cwd: draft });
    await new Build(draft).command(['--version']).succeeds();
    await rename(draft, folder).catch((error: unknown) => {
      // Another run of the test may have finished the same build first.
      if (!existsSync(folder)) throw error;
    });
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
  return new Build(folder);
}

async function findCommit(release: string): Promise<string> {
  const git = new Program('git', ['rev-parse', '--verify', `${release}^{commit}`], { cwd: today.root });
  if ((await git.exited) === 0) return git.stdout.trim();
  throw new Error(
    `The upgrade test builds the release ${release} from the repository's history, and this checkout does not ` +
      `have that commit. In a shallow clone, run "git fetch --unshallow". Git said: ${git.stderr.trim()}`,
  );
}
