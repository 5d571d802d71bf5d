import { seededRandom } from '@agent-arena/rules';
import { loadBotFile } from '../bots/bot-file.ts';
import { catalogFor } from '../commands/catalog.ts';
import { builtIn, isBuiltIn, type Contender } from './contender.ts';
import type { Duel } from './duel.ts';
import { DEFAULT_CAP, DEFAULT_GAMES, type DuelFlags } from './flags.ts';
import { defaultPlies, firstMoves } from './opening.ts';

/** Makes a duel of a command line, loading its files. `misuse` is told what does not fit. */
export async function arrange(
  [a, b]: [string, string],
  flags: DuelFlags & { seed: string },
  misuse: (message: string) => never,
): Promise<Duel> {
  const { seed, moveTime, elo0, elo1, alpha, beta } = flags;
  if (elo1 <= elo0) misuse(`--elo1 (${elo1}) must be above --elo0 (${elo0}).`);

  const fileA = isBuiltIn(a) ? undefined : await loadBotFile(a);
  const fileB = isBuiltIn(b) ? undefined : await loadBotFile(b);
  const { catalog, id: named } = await catalogFor(flags.game);
  const forTwo = [...catalog.values()].filter(({ seats }) => seats.min === 2);
  const id = named ?? fileA?.game ?? fileB?.game ?? misuse('Name the game, as in --game c4.');
  const game =
    forTwo.find((each) => each.id === id) ??
    misuse(
      `"${id}" is not ${catalog.has(id) ? 'a game for two' : 'loaded'}. Choose from ${forTwo.map((each) => each.id).join(', ')}, or give a plugin's file.`,
    );
  for (const file of [fileA, fileB]) {
    if (file?.game && file.game !== id) misuse(`${file.name} is made for ${file.game}, not ${id}.`);
  }
  if (flags.openings && !firstMoves(game)) misuse(`${id} lists no moves to draw --openings from.`);

  const ours = (name: string, side: string): Contender =>
    builtIn(name, game, seededRandom(`${seed}:${side}`)) ??
    misuse(`There is no ${name}. The levels are ${game.house.levels.join(', ')}.`);
  const wanted = flags.games ?? (flags.sprt ? DEFAULT_CAP : DEFAULT_GAMES);
  return {
    game,
    a: fileA ?? ours(a, 'a'),
    b: fileB ?? ours(b, 'b'),
    seed,
    games: wanted + (wanted % 2),
    openings: flags.openings ?? defaultPlies(game),
    moveTime,
    hypotheses: flags.sprt && { elo0, elo1, alpha, beta },
  };
}
