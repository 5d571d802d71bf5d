import { join } from 'node:path';
import { systemClock, systemEntropy } from '@agent-arena/core';
import { Command } from 'commander';
import { pino } from 'pino';
import { ensureDataFolder, openDatabase } from '../data-folder.ts';
import { thinkOnWorkers } from '../house/worker-pool.ts';
import { loadSite } from '../http/site.ts';
import { loadSecrets } from '../secrets.ts';
import { startServer } from '../server.ts';
import type { Environment, Settings } from '../settings/settings.ts';
import { settingsFrom, withSettingFlags } from './setting-flags.ts';

export function serveCommand(): Command {
  return withSettingFlags(new Command('serve').description('serve the API and the site')).action(
    (flags: Environment) => serve(settingsFrom(flags)),
  );
}

async function serve(settings: Settings): Promise<void> {
  // Heard from the start, and more than once: Ctrl-C comes from the terminal and again through npm.
  const stopped = new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
  });

  const { dataDir } = settings;
  await ensureDataFolder(dataDir);
  const entropy = systemEntropy();
  const secrets = await loadSecrets(settings, entropy);

  let url = '';
  const database = await openDatabase(settings, () => `pid ${process.pid}, ${url || 'starting'}`);
  try {
    const log = pino({ level: settings.logLevel }, process.stderr);
    const site = await loadSite();
    const server = await startServer({
      settings,
      secrets,
      think: thinkOnWorkers(systemClock),
      database,
      clock: systemClock,
      entropy,
      log,
      site,
    });
    url = server.url;
    console.log(welcome(settings.publicUrl ?? url, server.sshPort, settings));
    await stopped;
    await server.close();
  } finally {
    await database.close();
  }
  console.log('Agent Arena has stopped.');
}

function welcome(
  url: string,
  sshPort: number | null,
  { databaseUrl, dataDir, adminToken }: Settings,
): string {
  const elsewhere = url === 'http://localhost:3000' ? '' : `ARENA_URL=${url} `;
  return `
Agent Arena is running at ${url}

  SSH           ${sshPort ? `ssh -p ${sshPort} game@${new URL(url).hostname} ttt` : 'off'}
  Database      ${databaseUrl ? 'Postgres' : `embedded, in ${dataDir}`}
  Admin token   ${adminToken ? 'as set' : `in ${join(dataDir, 'admin-token')}`}

Open ${url}/lobby and start two bots from a checkout, each in its own terminal:

  ${elsewhere}npx tsx examples/rps-bot.ts
  ${elsewhere}python3 examples/rps_bot.py
`;
}
