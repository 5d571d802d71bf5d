import { resolve } from 'node:path';
import { agentName, parseInput } from '@agent-arena/api';
import { Agents, createRuntime, Replays, systemClock, systemEntropy } from '@agent-arena/core';
import { UserError } from '@agent-arena/core/input';
import { ArenaError, spectate } from '@agent-arena/sdk';
import {
  ensureDataFolder,
  holderUrl,
  openDatabase,
  type Environment,
  type Settings,
} from '@agent-arena/server';
import { Command } from 'commander';
import { z } from 'zod';
import { findAdminToken, isLoopback, operatorAt, readFromFolder } from './operator.ts';
import { tell } from './printable.ts';
import { environment, settingsFrom, withSettingFlags } from './setting-flags.ts';

export function mintTokenCommand(): Command {
  const command = new Command('mint-token')
    .description(
      "print a new key for an agent, creating the agent if it is new; the agent's old key stops working",
    )
    .argument('<name>', "the agent's name")
    .option(
      '--url <url>',
      'a running arena to ask (default: ARENA_URL, or else the arena in the data folder)',
    )
    .addHelpText('after', '\nExample:\n  export ARENA_KEY=$(arena mint-token my-bot)');
  return withSettingFlags(command, ['dataDir', 'databaseUrl', 'adminToken']).action(
    async (name: string, flags: Environment) => {
      parseInput(z.object({ name: agentName }), { name });
      const settings = settingsFrom(flags);
      // A flag beats the environment, so one that names a database beats ARENA_URL.
      const url =
        flags.url ?? (flags.dataDir || flags.databaseUrl ? undefined : environment().ARENA_URL?.trim());
      console.log(await (url ? mintAt(url, name, settings) : mintLocally(name, settings)));
    },
  );
}

async function mintAt(url: string, name: string, settings: Settings): Promise<string> {
  const signingKey = await readFromFolder(settings, 'signing-key');
  let signer: string;
  try {
    ({ signer } = await spectate({ url }).health());
  } catch (error) {
    // ARENA_URL is often exported for bots, and the command also works while this machine's arena is stopped.
    const stopped = error instanceof ArenaError && error.code === 'UNREACHABLE' && isLoopback(url);
    if (!stopped || !(signingKey ?? settings.databaseUrl)) throw error;
    tell(`No arena answers at ${url}, so the key is for the arena in ${placeOf(settings)}.`);
    return mintLocally(name, settings);
  }
  if (!settings.adminToken && signingKey && new Replays(signingKey).fingerprint !== signer) {
    throw new UserError(
      `The arena at ${url} is not the one in ${resolve(settings.dataDir)}, so that folder's admin token was not sent. ` +
        'Set ARENA_ADMIN_TOKEN to its token, or give --data-dir for a key of the arena in that folder.',
    );
  }
  // Whoever can reach the arena's Postgres needs no token.
  if (settings.databaseUrl && !(await findAdminToken(settings))) return mintLocally(name, settings);
  return (await (await operatorAt(url, settings)).issueKey(name)).apiKey;
}

async function mintLocally(name: string, settings: Settings): Promise<string> {
  await ensureDataFolder(settings.dataDir);
  try {
    return await inDatabase(name, settings);
  } catch (error) {
    const url = holderUrl(error);
    if (!url) throw error;
    return (await (await operatorAt(url, settings)).issueKey(name)).apiKey;
  }
}

async function inDatabase(name: string, settings: Settings): Promise<string> {
  const database = await openDatabase(settings, () => `pid ${process.pid}, minting a token`);
  const advice =
    'The key works only there. For another arena, set ARENA_DATA_DIR to its folder, or ARENA_URL and ARENA_ADMIN_TOKEN.';
  if (database.created)
    tell(`There was no arena in ${placeOf(settings)}, so a new one was created. ${advice}`);
  else if (!settings.databaseUrl && !(await readFromFolder(settings, 'signing-key')))
    tell(`The arena in ${placeOf(settings)} has never been started. ${advice}`);
  const runtime = createRuntime(database, { clock: systemClock, entropy: systemEntropy(), log: console });
  try {
    return (await new Agents(runtime, false).issueKey(name)).apiKey;
  } finally {
    await database.close();
  }
}

function placeOf({ databaseUrl, dataDir }: Settings): string {
  return databaseUrl ? 'the Postgres of DATABASE_URL' : resolve(dataDir);
}
