// This is an entry point of its own, because it brings every built-in game's rules with it.
import { games } from '@agent-arena/games';
import { guarded, register, type Catalog } from '@agent-arena/rules';
import * as replays from '@agent-arena/rules/replay';

export { ReplayFault, type Frame, type Replay, type Verified } from '@agent-arena/rules/replay';

export interface ReplayOptions {
  /** The default exports of the plugins that the replay may be of. */
  games?: readonly object[];
}

const catalogOf = ({ games: plugins }: ReplayOptions): Catalog =>
  Array.isArray(plugins) ? register(games, plugins.flat(), (game) => guarded(game)) : games;

/** Checks a parsed replay offline, or throws a `ReplayFault`. `signer` is the fingerprint that it must be signed by. */
export function verifyReplay(
  document: unknown,
  options: ReplayOptions & { signer?: string } = {},
): replays.Verified {
  return replays.verifyReplay(document, catalogOf(options), options);
}

/** What spectators saw: the opening, then a frame for each entry. */
export function framesOf(replay: replays.UnsignedReplay, options?: ReplayOptions | number): replays.Frame[] {
  // As the callback of `map`, this function is passed an index.
  return replays.framesOf(replay, typeof options === 'object' ? catalogOf(options) : games);
}
