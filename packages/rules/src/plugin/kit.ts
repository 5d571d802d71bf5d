// All that the author of a game needs. It is published as `@agent-arena/sdk/game`.
import type { Game as FullGame, House } from '../game.ts';
import type { HouseFunction } from '../house.ts';

export { z } from 'zod';
export {
  boardGame,
  type BoardEnding,
  type BoardGame,
  type BoardRules,
  type BoardView,
} from '../board-game.ts';
export { caption, diagram, MARKS, type Mark } from '../diagram.ts';
export type {
  Audience,
  CommitReveal,
  GameClock,
  GameEvent,
  GameRecord,
  House,
  Narration,
  Outcome,
  Prose,
  Step,
  Verdict,
} from '../game.ts';

export { both, leader, other, replace, sideOf, SIDES, verdictFor, type Pair, type Side } from '../pair.ts';
export { quote } from '../prose.ts';
export { digest, pick, seededRandom, shuffled, type Random } from '../random.ts';
export { refuse, type Refusal, type RefusalCode } from '../game.ts';
export { ownClock, type Timing } from '../timing.ts';

/** A game as its author writes it. Without a `house`, the house plays at random. */
export type Game<State = unknown, Move = unknown, View = unknown, Options = unknown, Choice = Move> = Omit<
  FullGame<State, Move, View, Options, Choice>,
  'house' | 'earlier'
> & { house?: House<View, Choice> | HouseFunction<View, Choice>; earlier?: readonly object[] };
