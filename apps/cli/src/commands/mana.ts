import { createGatewayContext } from '@agent-arena/api/http';
import type { Log } from '@agent-arena/core';
import { errorCode, UserError } from '@agent-arena/core/input';
import { botKeys, mountBot } from '@agent-arena/protocols/mana';
import {
  closeHost,
  coreOf,
  createHost,
  localUrl,
  openHost,
  readSettings,
  runInForeground,
  serverLog,
  type ServerParts,
} from '@agent-arena/server';
import { Command } from 'commander';
import { readEngineFile, type EngineFile } from './mana-config.ts';

export function manaCommand(): Command {
  return new Command('mana')
    .description("run Mana's game engine bot alone, on an outside relay and mint")
    .option('--config <file>', "the bot's settings", 'game-engine.toml')
    .option('--data-dir <folder>', 'where it keeps its matches, and what it owes (ARENA_DATA_DIR)')
    .action(({ config, dataDir }: { config: string; dataDir?: string }) =>
      run(readEngineFile(config), dataDir ?? (process.env.ARENA_DATA_DIR || '.arena-mana')),
    );
}

async function run({ server, nostr, cashu, game, logging }: EngineFile, dataDir: string): Promise<void> {
  const settings = {
    ...readSettings({}, { dataDir }),
    ...server,
    manaBotKey: nostr.private_key,
    manaMaxMatches: game.max_concurrent_matches,
    manaRoundSec: game.round_timeout_seconds,
    manaMatchSec: game.match_timeout_seconds,
    manaLoot: game.loot_reward_per_match,
  };
  await runInForeground(settings, logOf(logging), async (parts) => {
    const bot = await startStandaloneBot(parts, nostr.relay_url, cashu.mint_url);
    console.log(`The Mana bot is running at ${bot.url}

  Public key   ${bot.pubkey}
  Relay        ${nostr.relay_url}
  Mint         ${cashu.mint_url}

The mint must trust that key: on an arena, add it to ARENA_MANA_TRUSTED_KEYS.`);
    return bot;
  });
  console.log('The Mana bot has stopped.');
}

function logOf({ level, file }: EngineFile['logging']): Log {
  try {
    return serverLog(level, file);
  } catch (error) {
    throw new UserError(`logging.file: ${file} cannot be written (${errorCode(error)}).`);
  }
}

export interface StandaloneBot {
  url: string;
  pubkey: string;
  close(): Promise<void>;
}

/** The Mana bot with no arena around it: the match engine, two status routes, and an outside relay and mint. */
export async function startStandaloneBot(
  parts: ServerParts,
  relayUrl: string,
  mintUrl: string,
): Promise<StandaloneBot> {
  const { settings, secrets } = parts;
  const core = coreOf(parts, () => localUrl(app));
  const context = createGatewayContext(core, undefined);
  const app = createHost(context, settings);
  const keys = botKeys(secrets.botKey);
  const addresses = {
    relay: { connect: relayUrl, known: relayUrl },
    mint: { connect: mintUrl, known: mintUrl },
  };
  mountBot(app, context, { ...settings, keys, prefix: '', addresses: () => addresses });

  const close = (): Promise<void> => closeHost(app, context);
  try {
    await core.runtime.cluster.join((afterOutage) => core.runner.recover(afterOutage));
    await openHost(app, settings, 'server.port', 'server.host');
    await core.runtime.cluster.start();
    return { url: localUrl(app), pubkey: keys.pubkey, close };
  } catch (error) {
    await close();
    throw error;
  }
}
