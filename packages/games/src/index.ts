export {
  catalog,
  games,
  type AnyGameId,
  type ChoiceOf,
  type GameId,
  type MoveOf,
  type SeatViewOf,
  type ViewOf,
} from './catalog.ts';
export { PARITIES, parityOf, type EvenOddReport, type EvenOddView, type Parity } from './even-odd/index.ts';
export type { ManaMove } from './mana/actions.ts';
export { manaArmy, type ManaUnit } from './mana/army.ts';
export { manaCommitment } from './mana/commitment.ts';
export type { ManaRound } from './mana/state.ts';
export type { ManaView } from './mana/view.ts';
export { commitment, compare, HANDS, type Hand } from './rps/hands.ts';
export { DIFFICULTIES, qualifierHand, type Difficulty } from './rps/house.ts';
export { commitFields, handSchema, revealFields, type RpsMove } from './rps/moves.ts';
export { RPS_FORMAT } from './rps/state.ts';
export type { RpsView } from './rps/view.ts';
export {
  MAX_DESCRIPTION_LENGTH,
  type Camp,
  type HostCommand,
  type UndercoverMove,
  type UndercoverState,
} from './undercover/state.ts';
export type { UndercoverView } from './undercover/view.ts';
export { WORD_PAIRS, type Language, type WordPair } from './undercover/words.ts';
