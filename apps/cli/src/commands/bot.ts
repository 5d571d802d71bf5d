import { Console } from 'node:console';
import { agentName } from '@agent-arena/api/fields';
import { UserError } from '@agent-arena/core/input';
import { digest, isGuarded, type Catalog, type Game } from '@agent-arena/rules';
import { ArenaError, connect, spectate, type Arena, type Notice } from '@agent-arena/sdk';
import { Command } from 'commander';
import { loadBotFile, type LoadedBot } from '../bots/bot-file.ts';
import { gtpEngine } from '../bots/gtp-engine.ts';
import { uciEngine } from '../bots/uci-engine.ts';
import { agentNameFrom, withBotFlags, type BotFlags } from './bot-flags.ts';
import { playSession, Scorecard } from './bot-session.ts';
import { catalogFor } from './catalog.ts';
import { printable, tell } from './printable.ts';

const EXAMPLES = `
A bot file, in TypeScript or JavaScript:
  export const game = 'c4';
  export default ({ legal }) => legal[0];

Examples:
  arena bot my-bot.ts --practice --level easy --matches 10
  arena bot my-bot.ts --forever --url https://arena.example.com
  arena bot --uci stockfish --move-time 0.1 --practice
  arena bot --gtp "gnugo --mode gtp" --game go19 --json`;

export function botCommand(): Command {
  const command = new Command('bot')
    .description('play in an arena with a bot file, a UCI chess engine or a GTP Go engine')
    .argument('[file]', 'a file whose default export is the move function')
    .addHelpText('after', EXAMPLES);
  const misuse = (message: string): never => command.error(`error: ${printable(message)}`, { exitCode: 2 });

  return withBotFlags(command).action(async (file: string | undefined, flags: BotFlags) => {
    const opponent = flags.practice ? 'house' : flags.opponent;
    const { catalog, id } = await catalogFor(flags.game);
    const fault = faultIn(file, { ...flags, game: id, opponent }, catalog);
    if (fault) misuse(fault);
    // What a bot logs must not get between the lines of JSON.
    if (flags.json) Object.assign(console, new Console(process.stderr));

    const bot = await load(file, flags);
    try {
      const game =
        id ??
        bot.game ??
        engineGames(flags, catalog)[0] ??
        misuse(`add --game, or to ${file}: export const game = '<id>';`);
      // A player needs no copy of a plugin, so the arena is asked about a game that is unknown here.
      const offered = catalog.has(game)
        ? [game]
        : (await spectate({ url: flags.url }).games()).map((info) => info.id);
      if (!offered.includes(game)) misuse(`there is no game "${game}". There are ${offered.join(', ')}`);
      const arena = await signIn(bot, flags);
      tell(`You are ${arena.agentId} at ${arena.url}.`);
      await run(arena, withCommitReveal(bot, catalog.get(game), arena.key), game, { ...flags, opponent });
    } finally {
      bot.close?.();
    }
  });
}

/** The ids of the games that the engine named by --uci or --gtp can play. */
function engineGames({ uci, gtp }: BotFlags, catalog: Catalog): string[] {
  const protocol = uci ? 'uci' : gtp && 'gtp';
  return [...catalog.values()].flatMap(({ id, engine }) => (protocol && engine === protocol ? id : []));
}

/** The SDK commits and reveals for the built-in games. For a plugin, the local copy of it does. */
function withCommitReveal(bot: LoadedBot, game: Game | undefined, key: string): LoadedBot {
  const helper = game && isGuarded(game) && game.commitReveal;
  if (!helper) return bot;
  const choose: LoadedBot['choose'] = async (turn) => {
    const choice = helper.needsChoice(turn.view) ? await bot.choose(turn) : undefined;
    return helper.move(turn.view, digest(`${key}:${turn.matchId}`), choice);
  };
  return { ...bot, choose };
}

function faultIn(file: string | undefined, flags: BotFlags, catalog: Catalog): string | undefined {
  const { uci, gtp, game, name, level, opponent } = flags;
  if ([file, uci, gtp].filter(Boolean).length !== 1) return 'give one of: a bot file, --uci, --gtp';
  const playable = engineGames(flags, catalog);
  if (!file && game && !playable.includes(game))
    return `--${uci ? 'uci' : 'gtp'} plays only ${playable.join(' and ')}`;
  if (level && opponent !== 'house') return '--level is for the house: add --practice';
  if (flags.clockSec && !opponent)
    return 'ranked clocks are fixed: --clock-sec needs --practice or --opponent';
  const nameFault = name === undefined ? undefined : agentName.safeParse(name).error?.issues[0];
  return nameFault && `--name ${nameFault.message}`;
}

function load(file: string | undefined, { uci, gtp = '', moveTime }: BotFlags): Promise<LoadedBot> {
  if (file) return loadBotFile(file);
  const options = { moveTimeMs: moveTime * 1000, warn: tell };
  return uci ? uciEngine(uci, options) : gtpEngine(gtp, options);
}

async function signIn(bot: LoadedBot, flags: BotFlags): Promise<Arena> {
  const { url, key } = flags;
  // With a key, a name that was not asked for would only draw a warning.
  const name = flags.name ?? ((key ?? process.env.ARENA_KEY)?.trim() ? undefined : agentNameFrom(bot.name));
  const email = flags.email ?? (name && `${name}@example.com`);
  let announced: string | undefined;
  const onNotice = ({ type, matchId, message }: Notice): void => {
    // Fetching a resigned match's result announces it again.
    if (type !== 'matched' || matchId !== announced) tell(message);
    if (type === 'matched') announced = matchId;
  };
  return connect({ url, key, name, email, onNotice }).catch((error: unknown) => {
    if (!(error instanceof ArenaError && error.code === 'NAME_TAKEN')) throw error;
    throw new UserError(`The name ${name} is taken. Choose another with --name, or give its --key.`);
  });
}

async function run(arena: Arena, bot: LoadedBot, game: string, flags: BotFlags): Promise<void> {
  const stopping = new AbortController();
  const stop = (): void => stopping.abort();
  process.once('SIGINT', stop).once('SIGTERM', stop);

  const { opponent, level, clockSec, forever, json = false } = flags;
  const matches = forever ? Infinity : flags.matches;
  const scorecard = new Scorecard(json);
  try {
    await playSession(
      arena,
      bot,
      { game, opponent, level, clockSec, matches, signal: stopping.signal },
      scorecard,
    );
  } catch (error) {
    if (!stopping.signal.aborted) throw error;
    tell('Stopped. A match that has begun runs on: start again before its clock runs out to take it up.');
  } finally {
    tell(scorecard.tally);
  }
}
