import type { Game, House } from './game.ts';
import { digest, pick, seededRandom, type Random } from './random.ts';

/** Plain data, so that it can be sent to another thread. */
export interface HouseQuestion {
  view: unknown;
  legal?: readonly unknown[] | null;
  level: string;
  /** The match's seed. The bot's random numbers and salts are hashed from it, so a restart changes nothing. */
  seed: string;
  seat: number;
  turn: number;
}

/** A house bot's raw move. It sees its own seat's view, and nothing more. */
export function houseMove(
  { house, commitReveal }: Game,
  { view, legal, level, seed, seat, turn }: HouseQuestion,
): unknown {
  const choose = (): unknown =>
    house.choose(view, level, seededRandom(`${seed}:house:${seat}:${turn}`), legal);
  if (!commitReveal) return choose();
  return commitReveal.move(
    view,
    digest(`${seed}:house:${seat}`),
    commitReveal.needsChoice(view) ? choose() : undefined,
  );
}

/** A house bot with one level, as a function. `legal` is null in a game whose moves cannot be listed. */
export type HouseFunction<View, Choice> = (
  view: View,
  random: Random,
  legal?: readonly unknown[] | null,
) => Choice;

/** Completes what a game gives as its house bot. A game that gives none gets one that plays at random. */
export function houseOf<View, Choice>(
  given?: House<View, Choice> | HouseFunction<View, Choice>,
): House<View, Choice> {
  if (typeof given === 'object') return given;
  const choose = given ?? ((_view, random, legal) => pick(legal ?? [], random) as Choice);
  return {
    levels: ['easy'],
    defaultLevel: 'easy',
    choose: (view, _level, random, legal) => choose(view, random, legal),
  };
}
