import { setTimeout as sleep } from 'node:timers/promises';
import { every, hashKey, systemClock, systemEntropy, type Log } from '@agent-arena/core';
import { interruptLoops, loadPlugins } from '@agent-arena/core/plugins';
import { driverError, tidy, type Database } from '@agent-arena/db';
import { games } from '@agent-arena/games';
import { ensureDataFolder, openDatabase } from './data-folder.ts';
import { thinkOnWorkers } from './house/worker-pool.ts';
import type { ServerParts } from './parts.ts';
import { openRedis, type RedisBus } from './redis.ts';
import { loadSecrets } from './secrets.ts';
import type { Settings } from './settings/settings.ts';

interface Started {
  url: string;
  close(): Promise<void>;
}

const TIDY_MS = 10_000;
/** How long a start may go on after a signal. Leaving it half done is as safe as a crash, which loses nothing. */
const START_GRACE_MS = 5000;

/** Opens the data folder and the database, starts a server on them, and keeps it until a signal comes. */
export async function runInForeground(
  settings: Settings,
  log: Log,
  start: (parts: ServerParts) => Promise<Started>,
): Promise<void> {
  // Signals are handled from the start, and more than once, because Ctrl-C arrives from the terminal and from npm.
  const stopped = new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
  });
  let running = false;
  const served = serveUntil(settings, log, start, () => {
    running = true;
    return stopped;
  });
  await Promise.race([
    served,
    stopped.then(() => sleep(START_GRACE_MS)).then(() => (running ? served : undefined)),
  ]);
}

/** @param stopped Is called once the server runs. */
async function serveUntil(
  settings: Settings,
  log: Log,
  start: (parts: ServerParts) => Promise<Started>,
  stopped: () => Promise<unknown>,
): Promise<void> {
  // Plugins load first, so that a faulty one stops the start before anything is created.
  const catalog = await loadPlugins(games, settings.games, interruptLoops);
  await ensureDataFolder(settings.dataDir);
  const entropy = systemEntropy();

  let url = '';
  const database = await openDatabase(settings, () => `pid ${process.pid}, ${url || 'starting'}`);
  let bus: RedisBus | undefined;
  try {
    const secrets = await loadSecrets(settings, database, entropy, log);
    if (settings.redisUrl)
      bus = await openRedis(settings.redisUrl, hashKey(secrets.signingKey).slice(0, 12), { log, entropy });
    const think = thinkOnWorkers(systemClock, settings.games);
    const server = await start({
      settings,
      secrets,
      database,
      clock: systemClock,
      entropy,
      log,
      think,
      bus,
      catalog,
    });
    url = server.url;
    const stopTidying = database.shared
      ? undefined
      : every(systemClock, TIDY_MS, () => tidyUp(database, log));
    await stopped();
    stopTidying?.();
    await server.close();
  } finally {
    bus?.close();
    await database.close();
  }
}

async function tidyUp({ db }: Database, log: Log): Promise<void> {
  try {
    const began = performance.now();
    const chore = await tidy(db);
    if (chore) log.debug({ chore, ms: Math.round(performance.now() - began) }, 'Tidied the database');
  } catch (error) {
    log.warn({ err: driverError(error) }, 'Could not tidy the database');
  }
}
