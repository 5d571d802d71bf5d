import { both, digest, seededRandom, type Pair } from '@agent-arena/rules';
import { LEAGUE_COUNT, manaArmy } from './army.ts';
import type { ManaToken } from './commitment.ts';
import type { ManaOptions, ManaState } from './state.ts';

export function deal(seed: string, options: ManaOptions, at: number): ManaState {
  const matchSeed = digest(`${seed}:mana:match`);
  const tokens = options.tokens ?? dealTokens(seed);
  return {
    matchId: options.matchId,
    matchSeed,
    tokens,
    armies: both((side) => manaArmy(tokens[side].secret, matchSeed, tokens[side].league)),
    roundSec: options.roundSec,
    roundOpenedAt: at,
    matchEndsAt: at + Math.round(options.matchSec * 1000),
    round: 1,
    commitments: [null, null],
    choices: [null, null],
    rounds: [],
    end: null,
  };
}

/** The leagues' bonuses are not worth the same, and here nobody chooses one: so both seats get the same. */
function dealTokens(seed: string): Pair<ManaToken> {
  const league = Math.floor(seededRandom(`${seed}:mana:league`)() * LEAGUE_COUNT);
  return both((side) => ({
    pubkey: '00'.repeat(32),
    secret: digest(`${seed}:mana:secret:${side}`),
    signature: '00'.repeat(33),
    league,
  }));
}
