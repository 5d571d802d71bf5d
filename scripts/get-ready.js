// Takes a checkout from any state to installed and built. It runs before the install, so it imports only Node.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Agent Arena needs Node 20.19 or newer; this is ${process.version}.`);
  process.exit(1);
}

/** @param {string} path */
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

// npm writes its own copy of the lock file once every package is in place.
if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  console.error('Installing and building. This takes a minute or two, once.');
  const install = spawnSync('npm ci --include=dev --no-audit --no-fund --loglevel=error', {
    shell: true,
    stdio: ['ignore', process.stderr, process.stderr],
  });
  process.exit(install.status ?? 1);
}

await import('./build.js');
