import { execFileSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { REPOSITORY, scratchFolder } from '@agent-arena/testing';

/** What a clone would hold, with any changes that are not committed yet. */
export function freshCheckout() {
  const checkout = scratchFolder();
  const listed = execFileSync('git', ['ls-files', '-z', '-co', '--exclude-standard'], {
    cwd: REPOSITORY,
    encoding: 'utf8',
  });
  for (const file of listed.split('\0')) {
    if (file && existsSync(join(REPOSITORY, file))) cpSync(join(REPOSITORY, file), join(checkout, file));
  }
  return checkout;
}
