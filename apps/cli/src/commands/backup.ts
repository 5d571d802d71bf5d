import { systemClock, systemEntropy } from '@agent-arena/core';
import { UserError } from '@agent-arena/core/input';
import { dump, load, withPglite, withPostgres, type Totals } from '@agent-arena/db/backup';
import {
  embeddedFolderIn,
  failedAs,
  withFolderLock,
  markMovedToPostgres,
  postgresUrl,
  readKeyFiles,
  restoreBackup,
  saveBackup,
  wasMovedToPostgres,
  type Environment,
  type KeyFiles,
} from '@agent-arena/server';
import { Command } from 'commander';
import { tell } from './printable.ts';
import { settingsFrom, withSettingFlags } from './setting-flags.ts';

const counted = ({ rows, tables }: Totals): string => `${rows} rows in ${tables} tables`;
const named = (keys: KeyFiles): string => Object.keys(keys).join(', ') || 'none';

export function backupCommand(): Command {
  const command = new Command('backup')
    .description('write every table and key to one file, whether or not the arena is running')
    .argument('<file>', 'the backup to write, such as arena.jsonl.gz');
  return withSettingFlags(command, ['dataDir', 'databaseUrl', 'adminToken']).action(
    async (file: string, flags: Environment) => {
      const settings = settingsFrom(flags);
      const saved = await saveBackup(file, { settings, clock: systemClock, entropy: systemEntropy() }).catch(
        failedAs(`${file} was not written`),
      );
      const source = settings.databaseUrl ? 'Postgres' : 'the embedded database';
      console.log(`Wrote ${file} from ${source}: ${counted(saved)}.\nKey files: ${named(saved.keys)}.`);
    },
  );
}

export function restoreCommand(): Command {
  const command = new Command('restore')
    .description('make a data folder from a backup; the arena must be stopped')
    .argument('<file>', 'a file that arena backup wrote')
    .option('--replace', 'if the data folder is not empty, move it aside');
  return withSettingFlags(command, ['dataDir']).action(async (file: string, flags: Environment) => {
    const { dataDir, databaseUrl } = settingsFrom(flags);
    if (databaseUrl) {
      throw new UserError(
        'DATABASE_URL is set, but a restore makes an embedded database. Restore with it unset, then run arena move-to-postgres.',
      );
    }
    const restored = await restoreBackup(file, {
      dataDir,
      replace: 'replace' in flags,
      clock: systemClock,
    }).catch(failedAs(`${file} was not restored`));
    console.log(`Restored the backup of ${restored.createdAt} to ${dataDir}: ${counted(restored)}.`);
    console.log(`Key files: ${named(restored.keys)}.`);
    if (restored.aside) console.log(`What was there is now in ${restored.aside}.`);
  });
}

export function moveToPostgresCommand(): Command {
  const command = new Command('move-to-postgres')
    .description('copy the embedded database into an empty Postgres; the arena must be stopped')
    .argument('[url]', 'a postgres:// URL; DATABASE_URL if left out');
  return withSettingFlags(command, ['dataDir']).action(
    async (given: string | undefined, flags: Environment) => {
      const { dataDir, databaseUrl } = settingsFrom(flags);
      const url = postgresUrl.safeParse(given ?? databaseUrl).data;
      if (!url)
        throw new UserError('Name the target as a postgres:// URL, in the argument or in DATABASE_URL.');
      const folder = embeddedFolderIn(dataDir);
      const keys = await readKeyFiles(dataDir);
      const moved = await withFolderLock(dataDir, 'moving to Postgres', () =>
        withPglite(folder, (source) =>
          withPostgres(url, (target) => load(target, (take) => dump(source, take))),
        ),
      ).catch(failedAs('Nothing was moved'));
      if (wasMovedToPostgres(dataDir))
        tell(
          'This folder had been moved before. What was stored in Postgres since then is not in this copy.',
        );
      await markMovedToPostgres(dataDir);
      console.log(`Copied ${counted(moved)} to Postgres. The embedded database is kept, but no longer used.`);
      console.log(`Key files, which stay in ${dataDir}: ${named(keys)}.`);
      console.log('Start the arena with DATABASE_URL set, and the same data folder.');
    },
  );
}
