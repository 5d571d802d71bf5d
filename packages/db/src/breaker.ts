import type { Sql } from 'postgres';
import { silence } from './failure.ts';

/**
 * A circuit breaker, which fails queries at once while the database is unavailable. The driver would queue them
 * without limit behind a server that hangs, and each would hold on to its request.
 */
export class Breaker {
  #down = false;
  readonly #waiting = new Set<(error: Error) => void>();

  /** Going down also fails the queries that are under way. One that is outside a transaction may still take effect. */
  setDown(down: boolean): void {
    this.#down = down;
    if (!down) return;
    for (const reject of this.#waiting) reject(silence());
    this.#waiting.clear();
  }

  /** `work` can ask whether its caller has been told that it failed. */
  guard<T>(work: (givenUp: () => boolean) => PromiseLike<T>): Promise<T> {
    if (this.#down) return Promise.reject(silence());
    return new Promise((resolve, reject) => {
      const working = work(() => !this.#waiting.has(reject));
      this.#waiting.add(reject);
      void working.then(resolve, reject).then(() => this.#waiting.delete(reject));
    });
  }

  /** Wraps the part of a connection pool that Drizzle uses. */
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
