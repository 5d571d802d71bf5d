import { pick, type Game, type Random } from '@agent-arena/rules';
import type { LoadedBot } from '../bots/bot-file.ts';

export interface Contender extends LoadedBot {
  /** Built-in bots have no time limit, so that a slow machine does not weaken them. */
  untimed?: boolean;
}

export function isBuiltIn(side: string): boolean {
  return /^(random$|house$|house:)/.test(side);
}

/** `random`, `house` or `house:<level>`. Undefined if the game has no such level. */
export function builtIn(name: string, { house }: Game, random: Random): Contender | undefined {
  if (name === 'random') {
    const [weakest = house.defaultLevel] = house.levels;
    return {
      name,
      untimed: true,
      choose: ({ legal, view }) => (legal ? pick(legal, random) : house.choose(view, weakest, random, legal)),
    };
  }
  const level = name === 'house' ? house.defaultLevel : name.slice('house:'.length);
  if (!house.levels.includes(level)) return undefined;
  return {
    name: `house:${level}`,
    untimed: true,
    choose: ({ view, legal }) => house.choose(view, level, random, legal),
  };
}

/** Runs `work` with `Math.random` replaced, so that bots which use it repeat with the seed. */
export async function withMathRandom<T>(random: Random, work: () => Promise<T>): Promise<T> {
  const original = Math.random;
  Math.random = random;
  try {
    return await work();
  } finally {
    Math.random = original;
  }
}
