// This file is an entry point of its own, so that the command-line tools can load games without the server.
import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createContext, Script } from 'node:vm';
import { guarded, register, type Catalog, type TimeLimit } from '@agent-arena/rules';
import * as kit from '@agent-arena/rules/kit';
import type { Jiti } from 'jiti';
import { decodeText } from './input/text-file.ts';
import { messageOf, UserError } from './input/user-error.ts';

const CALL = new Script('work()');
let sandbox: { work?: () => unknown } | undefined;

/** Only `vm` can interrupt an endless loop on the running thread. It gives no isolation here, and is not meant to. */
export const interruptLoops: TimeLimit = <T>(work: () => T, timeout: number, onTimeout: () => Error): T => {
  sandbox ??= createContext();
  sandbox.work = work;
  try {
    return CALL.runInContext(sandbox, { timeout, displayErrors: false }) as T;
  } catch (error) {
    throw (error as { code?: unknown } | null)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? onTimeout() : error;
  }
};

/** The files and packages in the value of `ARENA_GAMES`. */
export function splitSources(list = ''): string[] {
  return list.split(',').flatMap((source) => source.trim() || []);
}

/** Whether a name is written like a file, and so is neither a game's id nor a package. */
export function isPath(name: string): boolean {
  return /^(\.|\/|\\|[a-z]:)|\.[cm]?[jt]s$/i.test(name);
}

/**
 * Adds plugins to a catalog. Each source is a file or a package, as seen from the working folder.
 * @param limit Without one, a plugin's calls are faster, but an endless loop is never interrupted.
 */
export async function loadPlugins(
  catalog: Catalog,
  sources: readonly string[],
  limit?: TimeLimit,
): Promise<Catalog> {
  if (sources.length === 0) return catalog;
  const { createJiti } = await import('jiti');
  // The arena supplies the kit itself, so a plugin can import it from a folder with no node_modules.
  const jiti = createJiti(resolve('arena'), {
    virtualModules: { '@agent-arena/sdk/game': kit },
    interopDefault: false,
    moduleCache: false,
    fsCache: false,
    sourceMaps: true,
  });
  for (const source of sources) {
    try {
      catalog = register(catalog, await definitionsIn(jiti, source), (game) => guarded(game, limit));
    } catch (error) {
      throw new UserError(`The game in ${source} cannot be loaded: ${messageOf(error).trim()}`, {
        cause: error,
      });
    }
  }
  return catalog;
}

async function definitionsIn(jiti: Jiti, source: string): Promise<unknown[]> {
  const filename = locate(jiti, source);
  // Transpiling puts even a CommonJS file into strict mode, where changing a frozen state throws.
  const loaded: unknown = await jiti.evalModule(readSource(filename), {
    filename,
    ext: extname(filename).toLowerCase(),
    async: true,
    forceTranspile: true,
  });
  const exports = Object(loaded) as { __esModule?: boolean; default?: unknown };
  const exported = exports.__esModule || 'default' in exports ? exports.default : loaded;
  const definitions = [exported ?? []]
    .flat()
    .filter((each) => typeof each !== 'object' || Object.keys(each ?? {}).length > 0);
  if (definitions.length === 0)
    throw new Error('it must end with: export default { id, title, rules, start, play, judge, observe };');
  return definitions;
}

/** Source that is valid UTF-8 is read as Node would read it. Windows tools also save UTF-16 and code pages. */
function readSource(filename: string): string {
  const bytes = readFileSync(filename);
  if (isUtf8(bytes) && !bytes.includes(0)) return bytes.toString();
  return decodeText(bytes, filename, (line) => line.replace(/^\s*(\/\/|\/?\*).*/, ''));
}

function locate(jiti: Jiti, source: string): string {
  const path = resolve(source);
  if (statSync(path, { throwIfNoEntry: false })?.isFile()) return path;
  const found =
    jiti.esmResolve(source, { try: true }) ??
    (existsSync(path) ? jiti.esmResolve(path, { try: true }) : undefined);
  if (found?.startsWith('file:')) return fileURLToPath(found);
  throw new Error(
    `there is no file ${path}${isPath(source) ? '' : `, and no package ${source} is installed here`}`,
  );
}
