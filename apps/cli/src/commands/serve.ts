import { join } from 'node:path';
import {
  loadSite,
  runInForeground,
  serverLog,
  startServer,
  type Environment,
  type ServerParts,
  type Settings,
} from '@agent-arena/server';
import { Command } from 'commander';
import { settingsFrom, withSettingFlags } from './setting-flags.ts';

export function serveCommand(): Command {
  return withSettingFlags(new Command('serve').description('serve the API and the site')).action(
    (flags: Environment) => serve(settingsFrom(flags)),
  );
}

async function serve(settings: Settings): Promise<void> {
  await runInForeground(settings, serverLog(settings.logLevel), async (parts) => {
    const server = await startServer({ ...parts, site: await loadSite() });
    console.log(welcome(settings.publicUrl ?? server.url, server.sshPort, parts));
    return server;
  });
  console.log('Agent Arena has stopped.');
}

function welcome(url: string, sshPort: number | null, { settings, database, catalog }: ServerParts): string {
  const { databaseUrl, dataDir, adminToken } = settings;
  const elsewhere = url === 'http://localhost:3000' ? '' : `ARENA_URL=${url} `;
  return `
Agent Arena is running at ${url}

  SSH           ${sshPort ? `ssh -p ${sshPort} game@${new URL(url).hostname} ttt` : 'off'}
  Games         ${[...(catalog?.keys() ?? [])].join(', ')}
  Database      ${databaseUrl ? 'Postgres' : `embedded, in ${dataDir}`}${database.created ? ' (new and empty)' : ''}
  Admin token   ${adminToken ? 'as set' : `in ${join(dataDir, 'admin-token')}`}

Open ${url}/lobby and start two bots from a checkout, each in its own terminal:

  ${elsewhere}npx tsx examples/rps-bot.ts
  ${elsewhere}python3 examples/rps_bot.py
`;
}
