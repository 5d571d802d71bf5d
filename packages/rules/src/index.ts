export * from './plugin/kit.ts';
export { findVersion, register, unknownMembers, versionOf, versionsIn, type Catalog } from './catalog.ts';
// This `Game` hides the kit's: once a game is registered, it always has a house bot.
export { GameFault, type Game } from './game.ts';
export { houseMove, type HouseQuestion } from './house.ts';
export { guarded, inspected, isGuarded, type TimeLimit } from './plugin/guard.ts';
export { ask, choicesOf, draw, readChoice } from './prose.ts';
export { digestBytes } from './random.ts';
export { eloAfter, INITIAL_ELO, isEarlyForfeit, isRated } from './rating.ts';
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
export { isRefusal } from './game.ts';
export { DEFAULT_TIMING, lengthened, MAX_CLOCK_SEC } from './timing.ts';
