import { digest, seededRandom, type Game } from '@agent-arena/rules';
import type { Contender } from './contender.ts';
import { randomOpening, start } from './opening.ts';
import { sprt, type Hypotheses } from './pairs.ts';
import { playGame } from './play-game.ts';
import { Tally } from './tally.ts';

export interface Duel {
  game: Game;
  a: Contender;
  b: Contender;
  seed: string;
  /** Rounded up to whole pairs. With `hypotheses`, a cap. */
  games: number;
  /** Random plies at the start of each pair. */
  openings: number;
  /** Seconds. */
  moveTime: number;
  hypotheses?: Hypotheses;
}

/** Plays pairs of games, each from one seed and one opening with the seats swapped. */
export async function runDuel(duel: Duel, afterPair?: (tally: Tally) => void): Promise<Tally> {
  const { game, a, b, moveTime, hypotheses } = duel;
  const tally = new Tally();
  // Openings have their own random numbers, so that a changed bot meets the same ones.
  const random = seededRandom(`${duel.seed}:openings`);

  while (tally.games < duel.games) {
    const seed = digest(`${duel.seed}:${tally.games}`);
    const opening = randomOpening(game, start(game, seed, moveTime), duel.openings, random);
    const play = (number: number, seats: [Contender, Contender]): ReturnType<typeof playGame> =>
      playGame({ game, matchId: `duel-${number}`, seed, seats, opening, moveTime });
    tally.addPair(await play(tally.games + 1, [a, b]), await play(tally.games + 2, [b, a]));
    afterPair?.(tally);
    if (hypotheses && sprt(tally.pairs, hypotheses).verdict !== 'undecided') break;
  }
  return tally;
}
