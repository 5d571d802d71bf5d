import { readFileSync, statSync } from 'node:fs';
import { readEnvFile, UserError } from '@agent-arena/core/input';
import { isPath, loadPlugins, splitSources } from '@agent-arena/core/plugins';
import { games } from '@agent-arena/games';
import type { Catalog, TimeLimit } from '@agent-arena/rules';

function configuredSources(): string[] {
  // A bot's folder may have a .env that is meant for other tools, so it is parsed only if it names the setting.
  const named = (): boolean => readFileSync('.env', 'latin1').replaceAll('\0', '').includes('ARENA_GAMES');
  const isFile = statSync('.env', { throwIfNoEntry: false })?.isFile();
  return splitSources(process.env.ARENA_GAMES ?? (isFile && named() ? readEnvFile('.env').ARENA_GAMES : ''));
}

/**
 * The built-in games, those of `ARENA_GAMES`, and those in the file that `--game` names, if it names one.
 * @returns The catalog, and the id that `--game` stands for.
 */
export async function catalogFor(
  gameFlag?: string,
  limit?: TimeLimit,
): Promise<{ catalog: Catalog; id?: string }> {
  if (!gameFlag || !isPath(gameFlag))
    return { catalog: await loadPlugins(games, configuredSources(), limit), id: gameFlag };

  const own = await loadPlugins(games, [gameFlag], limit);
  const ids = [...own.keys()].filter((id) => !games.has(id));
  if (ids.length > 1)
    throw new UserError(
      `${gameFlag} has several games. Set ARENA_GAMES=${gameFlag}, and give --game one of: ${ids.join(', ')}.`,
    );
  // The file that was named wins over a game with the same id in ARENA_GAMES.
  return { catalog: new Map([...(await catalogFor(undefined, limit)).catalog, ...own]), id: ids[0] };
}
