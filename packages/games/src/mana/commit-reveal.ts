import { digest, type CommitReveal } from '@agent-arena/rules';
import type { ManaMove } from './actions.ts';
import { manaCommitment } from './commitment.ts';
import type { ManaView } from './view.ts';

/** The index of a unit that has not fought: one of `view.available`. */
export type ManaChoice = number;

export const commitReveal: CommitReveal<ManaMove, ManaView, ManaChoice> = {
  needsChoice: ({ phase }) => phase === 'COMMIT',

  move({ phase, round, matchId, token, available, commitment }, secret, choice) {
    if (!token) throw new TypeError("A spectator's view has no token to play with");
    const nonce = digest(`${secret}:nonce:${round}`);
    const hashOf = (unit: number): string => manaCommitment({ token, unit, round, matchId, nonce });

    if (phase === 'COMMIT') {
      // The server sees only the hash: a bad unit would pass here, and could then never be revealed.
      if (choice === undefined || !available.includes(choice)) {
        throw new TypeError(
          `The move must be the index of a unit that has not fought (${available.join(', ')}), not ${JSON.stringify(choice)}`,
        );
      }
      return { type: 'commit', round, hash: hashOf(choice) };
    }

    // With the nonce derived, the committed unit can be found again, and nothing has to be remembered.
    const unit = available.find((each) => hashOf(each) === commitment);
    if (unit === undefined)
      throw new Error(`Round ${round} was committed with another key or by another program`);
    return { type: 'reveal', round, unit, nonce };
  },
};
