import { parentPort, workerData } from 'node:worker_threads';
import { interruptLoops, loadPlugins } from '@agent-arena/core/plugins';
import { games } from '@agent-arena/games';
import { findVersion, houseMove, type HouseQuestion } from '@agent-arena/rules';

interface Request {
  id: string;
  version: number;
  question: HouseQuestion;
}

const plugins = workerData as string[];
let withPlugins: typeof games | undefined;

// An error ends this thread, and reaches the caller as the worker's "error" event.
async function answer({ id, version, question }: Request): Promise<void> {
  // Plugins load only when one is asked for, so a plugin's file that has since been broken spares the built-in games.
  const catalog = games.has(id) ? games : (withPlugins ??= await loadPlugins(games, plugins, interruptLoops));
  const game = findVersion(catalog, id, version);
  if (!game) throw new Error(`version ${version} of ${id} is no longer in its file`);
  parentPort?.postMessage(houseMove(game, question));
}

parentPort?.on('message', (request: Request) => void answer(request));
