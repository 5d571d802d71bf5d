import { digest } from './digest.ts';
import type { Game } from './game.ts';
import { seededRandom } from './random.ts';

/** Plain data, so that it can be sent to another thread. */
export interface HouseQuestion {
  view: unknown;
  level: string;
  /** The match's seed. The bot's chance and salts derive from it one-way, so a restart changes nothing. */
  seed: string;
  seat: number;
  turn: number;
}

/** A house bot's raw move. It sees its own seat's view, and nothing more. */
export function houseMove(
  { house, commitReveal }: Game,
  { view, level, seed, seat, turn }: HouseQuestion,
): unknown {
  const choose = (): unknown => house.choose(view, level, seededRandom(`${seed}:house:${seat}:${turn}`));
  if (!commitReveal) return choose();
  return commitReveal.move(
    view,
    digest(`${seed}:house:${seat}`),
    commitReveal.needsChoice(view) ? choose() : undefined,
  );
}
