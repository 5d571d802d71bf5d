import type { Log } from '@agent-arena/core';
import { Command } from 'commander';
import { startLoneBot } from '../lone-bot.ts';
import { readEngineFile, type EngineFile } from '../settings/engine-file.ts';
import { readSettings } from '../settings/settings.ts';
import { errorCode, UserError } from '../user-error.ts';
import { runInForeground } from './foreground.ts';
import { serverLog } from './server-log.ts';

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
    const bot = await startLoneBot(parts, nostr.relay_url, cashu.mint_url);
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
