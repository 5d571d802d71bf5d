import { agentName, parseInput } from '@agent-arena/api';
import { Agents, createRuntime, systemClock, systemEntropy } from '@agent-arena/core';
import { Command } from 'commander';
import { z } from 'zod';
import { ensureDataFolder, holderUrl, openDatabase } from '../data-folder.ts';
import { adminTokenOf } from '../secrets.ts';
import type { Environment, Settings } from '../settings/settings.ts';
import { UserError } from '../user-error.ts';
import { settingsFrom, withSettingFlags } from './setting-flags.ts';

const answer = z.union([z.object({ apiKey: z.string() }), z.object({ message: z.string() })]);

export function mintTokenCommand(): Command {
  const command = new Command('mint-token')
    .description(
      "print a new key for an agent, creating the agent if it is new; the agent's old key stops working",
    )
    .argument('<name>', "the agent's name")
    .addHelpText('after', '\nExample:\n  export ARENA_KEY=$(arena mint-token my-bot)');
  return withSettingFlags(command, ['dataDir', 'databaseUrl', 'adminToken']).action(
    async (name: string, flags: Environment) => {
      parseInput(z.object({ name: agentName }), { name });
      console.log(await mintToken(name, settingsFrom(flags)));
    },
  );
}

async function mintToken(name: string, settings: Settings): Promise<string> {
  await ensureDataFolder(settings.dataDir);
  try {
    return await inDatabase(name, settings);
  } catch (error) {
    const url = holderUrl(error);
    if (!url) throw error;
    return throughServer(name, url, await adminTokenOf(settings, systemEntropy()));
  }
}

async function inDatabase(name: string, settings: Settings): Promise<string> {
  const database = await openDatabase(settings, () => `pid ${process.pid}, minting a token`);
  const runtime = createRuntime(database, { clock: systemClock, entropy: systemEntropy(), log: console });
  try {
    return (await new Agents(runtime, false).issueKey(name)).apiKey;
  } finally {
    await database.close();
  }
}

async function throughServer(name: string, url: string, adminToken: string): Promise<string> {
  const request = {
    method: 'POST',
    headers: { 'x-admin-token': adminToken },
    body: JSON.stringify({ name }),
  };
  const body = answer.parse(await (await fetch(`${url}/api/admin/tokens`, request)).json());
  if ('apiKey' in body) return body.apiKey;
  throw new UserError(`The arena at ${url} refused: ${body.message}`);
}
