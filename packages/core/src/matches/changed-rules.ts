import { matchRows } from '@agent-arena/db';
import { isGuarded, versionOf } from '@agent-arena/rules';
import type { Core } from '../core.ts';

const SAMPLED_MATCHES = 5;

/** Warns of each plugin whose latest results no longer follow from its rules, although its version is the same. */
export async function warnOfChangedRules({ runtime, catalog, runner }: Core): Promise<void> {
  for (const game of [...catalog.values()].filter(isGuarded)) {
    const latest = await matchRows.list(runtime.db, { game: game.id, decided: true }, SAMPLED_MATCHES);
    for (const { id, gameVersion } of latest) {
      const cause = gameVersion === versionOf(game) && (await runner.load(id)).log.fault;
      if (!cause) continue;
      runtime.log.warn(
        { game: game.id, matchId: id, cause },
        `The rules of ${game.id} have changed, so its old matches cannot be shown or verified. ` +
          'Raise its version, and keep the old rules in `earlier`',
      );
      break;
    }
  }
}
