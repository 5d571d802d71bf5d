import type { Sql } from 'postgres';
import { silence } from './failure.ts';

/**
 * Fails queries at once while the database is away. The driver would queue them without limit behind a server
 * that hangs, and each would hold on to its request.
 */
export class Breaker {
  #away = false;
  readonly #waiting = new Set<(error: Error) => void>();

  /** Also gives up on the queries that are under way. A lone statement among them may still land. */
  setAway(away: boolean): void {
    this.#away = away;
    if (!away) return;
    for (const reject of this.#waiting) reject(silence());
    this.#waiting.clear();
  }

  /** `work` can ask whether its caller has been told that it failed. */
  guard<T>(work: (givenUp: () => boolean) => PromiseLike<T>): Promise<T> {
    if (this.#away) return Promise.reject(silence());
    return new Promise((resolve, reject) => {
      const working = work(() => !this.#waiting.has(reject));
      this.#waiting.add(reject);
      void working.then(resolve, reject).then(() => this.#waiting.delete(reject));
    });
  }

  /** The part of a pool that Drizzle uses. */
  around(pool: Sql): Sql {
    const unsafe = (...query: Parameters<Sql['unsafe']>): object => ({
      then: (...handlers: Parameters<Promise<unknown>['then']>) =>
        this.guard(() => pool.unsafe(...query)).then(...handlers),
      values: () => this.guard(() => pool.unsafe(...query).values()),
    });
    const begin = (work: (tx: unknown) => Promise<unknown>): Promise<unknown> =>
      this.guard((givenUp) =>
        pool.begin(async (tx) => {
          const result = await work(tx);
          if (givenUp()) throw silence();
          return result;
        }),
      );
    return { options: pool.options, unsafe, begin } as unknown as Sql;
  }
}
