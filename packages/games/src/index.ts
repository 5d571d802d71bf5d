export {
  catalog,
  games,
  type ChoiceOf,
  type GameId,
  type MoveOf,
  type SeatViewOf,
  type ViewOf,
} from './catalog.ts';
export { digest, digestBytes } from './digest.ts';
export { isEarlyForfeit } from './early-forfeit.ts';
export { eloAfter, INITIAL_ELO, isRated } from './elo.ts';
export type { Audience, Game, GameEvent, Outcome, Timing, Verdict } from './game.ts';
export { ask, choicesOf, draw, readChoice } from './prose/prose.ts';
export { quote } from './prose/quote.ts';
export { pick, seededRandom, type Random } from './random.ts';
export {
  advance,
  isDue,
  MATCH_OVER,
  open,
  reapply,
  type Entry,
  type Opening,
  type Position,
} from './referee.ts';
export { lengthened, MAX_CLOCK_SEC } from './timing.ts';
export { isRefusal, refuse, type Refusal, type RefusalCode } from './refusal.ts';

export { commitment, compare, HANDS, type Hand } from './rps/hands.ts';
export { DIFFICULTIES, qualifierHand, type Difficulty } from './rps/house.ts';
export { commitFields, handSchema, revealFields, type RpsMove } from './rps/moves.ts';
export { RPS_FORMAT, type RpsOptions } from './rps/state.ts';
export type { RpsView } from './rps/view.ts';

export { houseMove, type HouseQuestion } from './house-move.ts';
export {
  canonicalJson,
  REPLAY_FORMAT,
  REPLAY_VERSION,
  UNRATED_MODE,
  type Replay,
  type UnsignedReplay,
} from './replay/replay.ts';
export { NOTATIONS } from './replay/notation.ts';
export { PARITIES, parityOf, type EvenOddReport, type EvenOddView, type Parity } from './even-odd/index.ts';

export type { UndercoverMove } from './undercover/index.ts';
export {
  MAX_DESCRIPTION_LENGTH,
  type Camp,
  type HostCommand,
  type UndercoverState,
} from './undercover/state.ts';
export type { UndercoverView } from './undercover/view.ts';
export { WORD_PAIRS, type Language, type WordPair } from './undercover/words.ts';

export { manaArmy, type ManaUnit } from './mana/army.ts';
export { manaCommitment } from './mana/commitment.ts';
export type { ManaMove } from './mana/moves.ts';
export type { ManaRound } from './mana/state.ts';
export type { ManaView } from './mana/view.ts';
