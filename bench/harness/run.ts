import type { Row } from './report.ts';
import type { Scope } from './scope.ts';

export const CONTENDERS = ['play', 'colyseus', 'sdk', 'ws', 'boardgame', 'play-postgres'] as const;
export type Contender = (typeof CONTENDERS)[number];

export interface Options {
  contenders?: Contender[];
  seconds: number;
  warmUp: number;
  rounds: number;
  /** The share of the stated number of matches and viewers. */
  size: number;
  profile?: string;
}

export interface Run {
  scope: Scope;
  options: Options;
}

export type Measure = (run: Run) => Promise<Row[]>;

export function within<T>({ scope, options }: Run, work: (run: Run) => Promise<T>): Promise<T> {
  return scope.within((inner) => work({ scope: inner, options }));
}

/** Gives each name a turn in every round, in the opposite order every second round. */
export async function alternate<Name extends string, T extends object>(
  run: Run,
  names: readonly Name[],
  turn: (run: Run, name: Name) => Promise<T>,
): Promise<Map<Name, T[]>> {
  const results = new Map(names.map((name) => [name, [] as T[]]));
  for (let round = 1; round <= run.options.rounds; round++) {
    for (const name of round % 2 ? names : names.toReversed()) {
      const result = await within(run, (inner) => turn(inner, name));
      results.get(name)?.push(result);
      const brief = JSON.stringify(result, (_, value) =>
        typeof value === 'number' ? +value.toFixed(2) : value,
      );
      console.error(`  round ${round}, ${name}: ${brief}`);
    }
  }
  return results;
}
