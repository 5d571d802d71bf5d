export { boardGame, type BoardGame, type BoardView } from './board/board-game.ts';
export { caption, diagram } from './board/diagram.ts';
export { MARKS, type Mark } from './board/marks.ts';
export { digest, digestBytes } from './digest.ts';
export { isEarlyForfeit } from './early-forfeit.ts';
export { eloAfter, INITIAL_ELO, isRated } from './elo.ts';
export type {
  Audience,
  CommitReveal,
  Game,
  GameClock,
  GameEvent,
  House,
  Narration,
  Outcome,
  Prose,
  Step,
  Timing,
  Verdict,
} from './game.ts';
export { houseMove, type HouseQuestion } from './house-move.ts';
export { both, leader, other, replace, sideOf, SIDES, verdictFor, type Pair, type Side } from './pair.ts';
export { ask, choicesOf, draw, readChoice } from './prose/prose.ts';
export { quote } from './prose/quote.ts';
export { pick, seededRandom, shuffled, type Random } from './random.ts';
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
export { isRefusal, refuse, type Refusal, type RefusalCode } from './refusal.ts';
export { lengthened, MAX_CLOCK_SEC, USUAL_CLOCKS } from './timing.ts';
