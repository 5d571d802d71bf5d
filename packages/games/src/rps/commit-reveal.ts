import { digest, type CommitReveal } from '@agent-arena/rules';
import { commitment, HANDS, type Hand } from './hands.ts';
import type { RpsMove } from './moves.ts';
import type { RpsView } from './view.ts';

/** A hand, and perhaps a guess at the opponent's for a bonus point. */
export type RpsChoice = Hand | { move: Hand; prediction?: Hand | null };

export const commitReveal: CommitReveal<RpsMove, RpsView, RpsChoice> = {
  needsChoice: ({ phase }) => phase === 'COMMIT',

  move({ phase, round, commitment: committed }, secret, choice) {
    if (phase === 'READY_CHECK') return { type: 'ready' };
    const salt = digest(`${secret}:${round}`);

    if (phase === 'COMMIT') {
      const { move, prediction } =
        typeof choice === 'string' ? { move: choice, prediction: null } : { ...choice };
      // The server sees only the hash: a bad hand would pass here and forfeit the round at the reveal.
      if (!move || !HANDS.includes(move)) {
        throw new TypeError(`The move must be ROCK, PAPER or SCISSORS, not ${JSON.stringify(choice)}`);
      }
      return { type: 'commit', round, hash: commitment(move, salt), prediction };
    }

    // With the salt derived, the committed hand can be found again, and nothing has to be remembered.
    const move = HANDS.find((hand) => commitment(hand, salt) === committed);
    if (!move) throw new Error(`Round ${round} was committed with another key or by another program`);
    return { type: 'reveal', round, move, salt };
  },
};
