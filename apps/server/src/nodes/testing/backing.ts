import { openPostgres, type Database } from '@agent-arena/db';
import { startPostgres, type ThrowawayPostgres } from '@agent-arena/db/testing';
import { startRedis, type ThrowawayRedis } from '@agent-arena/testing';
import { afterAll, beforeAll } from 'vitest';

export type RedisState = 'Redis' | 'Redis stopped' | 'no Redis';

/** One Postgres and one Redis for a file of tests. */
export class Backing {
  postgres!: ThrowawayPostgres;
  redis!: ThrowawayRedis;
  #admin!: Database;
  #made = 0;

  constructor() {
    beforeAll(async () => {
      [this.postgres, this.redis] = await Promise.all([startPostgres(), startRedis()]);
      this.#admin = await openPostgres(this.postgres.url);
    });
    afterAll(async () => {
      await this.#admin.close();
      await Promise.all([this.postgres.remove(), this.redis.remove()]);
    });
  }

  /** The settings that the nodes of a new arena share. */
  async arena(redisState: RedisState): Promise<{ DATABASE_URL: string; REDIS_URL?: string }> {
    const name = `arena_${this.#made++}`;
    await this.#admin.db.execute(`create database ${name}`);
    await (redisState === 'Redis stopped' ? this.redis.halt() : this.redis.resume());
    return {
      DATABASE_URL: new URL(name, this.postgres.url).href,
      ...(redisState !== 'no Redis' && { REDIS_URL: this.redis.url }),
    };
  }
}
