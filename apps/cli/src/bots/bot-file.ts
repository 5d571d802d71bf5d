import { existsSync } from 'node:fs';
import { basename, extname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { messageOf, UserError } from '@agent-arena/core/input';

/** What the SDK gives a bot, for any game. */
export interface AnyTurn {
  matchId: string;
  seat: number;
  view: unknown;
  legal: readonly unknown[] | null;
  deadline: Date;
  signal: AbortSignal;
}

/** A bot from a file, an engine or the house. */
export interface LoadedBot {
  name: string;
  /** The game that it is made for, if it says. */
  game?: string;
  choose(turn: AnyTurn): unknown;
  close?(): void;
}

/** Loads TypeScript or JavaScript whose default export is the move function. It may also export `game`. */
export async function loadBotFile(path: string): Promise<LoadedBot> {
  if (!existsSync(path)) throw new UserError(`There is no file ${resolve(path)}.`);
  const { tsImport } = await import('tsx/esm/api');
  const loaded: unknown = await tsImport(pathToFileURL(resolve(path)).href, import.meta.url).catch(
    (error: unknown) => {
      throw new UserError(`${path} cannot be loaded: ${messageOf(error)}`);
    },
  );
  // Outside a package of type "module" the file is CommonJS, and its exports are one level down.
  const outer = loaded as { default?: unknown; game?: unknown };
  const { default: choose, game } =
    typeof outer.default === 'object' ? { ...outer, ...outer.default } : outer;
  if (typeof choose !== 'function') {
    throw new UserError(`${path} must export its move function: export default ({ legal }) => legal[0];`);
  }
  const name = basename(path, extname(path));
  return { name, game: typeof game === 'string' ? game : undefined, choose: choose as LoadedBot['choose'] };
}
