import { systemClock, systemEntropy, thinkInline, type Clock, type Log } from '@agent-arena/core';
import { silentLog } from '@agent-arena/core/testing';
import { openPostgres } from '@agent-arena/db';
import { ADMIN_TOKEN, balancer, HttpClient, Player, scratchFolder } from '@agent-arena/testing';
import { expect, onTestFinished, vi } from 'vitest';
import { openRedis } from '../../redis.ts';
import { loadSecrets } from '../../secrets.ts';
import { startServer, type RunningServer } from '../../server.ts';
import { readSettings, type Environment } from '../../settings/settings.ts';
import type { Backing, RedisState } from './backing.ts';

export const SETTINGS = {
  ARENA_PORT: '0',
  ARENA_SSH_PORT: '0',
  ARENA_ADMIN_TOKEN: ADMIN_TOKEN,
  ARENA_EXHIBITIONS: 'off',
  ARENA_RATE_LIMITS: 'off',
  ARENA_MANA: 'off',
  ARENA_ROUND_INTERVAL_SEC: '0',
  ARENA_LEAGUE_ROUND_NOTICE_SEC: '0',
  ARENA_OUTBOUND_ALLOW: 'loopback',
};

export function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  return vi.waitFor(check, { timeout: 30_000, interval: 25 });
}

export function operatorAt({ url }: { url: string }): HttpClient {
  return new HttpClient(url, { 'x-admin-token': ADMIN_TOKEN });
}

/** The same agent, calling at another address. */
export function at({ url }: { url: string }, { id, key }: Player): Player {
  return new Player(url, id, key);
}

/** The types of the entries in a match's log. */
export async function entriesOf({ services }: RunningServer, matchId: string): Promise<string[]> {
  return (await services.runner.find(matchId)).log.entries.map(({ type }) => type);
}

/** Servers in this process that share only Postgres and Redis. None may log an error. */
export class Nodes {
  /** Those that are serving, oldest first. The first leads. */
  readonly all: RunningServer[] = [];
  readonly #errors: object[] = [];
  #balancers = 0;

  private constructor(
    private readonly environment: Environment,
    private readonly clock: Clock,
  ) {}

  /** With two nodes. */
  static async start(
    backing: Backing,
    redisState: RedisState,
    environment: Environment = {},
    clock = systemClock,
  ): Promise<Nodes> {
    const nodes = new Nodes({ ...SETTINGS, ...(await backing.arena(redisState)), ...environment }, clock);
    onTestFinished(async () => {
      await nodes.stop();
      expect(nodes.#errors).toEqual([]);
    });
    await nodes.add();
    await nodes.add();
    // The first node would otherwise learn of the second only at its next heartbeat.
    await nodes.all[0]?.services.runtime.cluster.recount();
    return nodes;
  }

  async add(): Promise<RunningServer> {
    const settings = readSettings({ ...this.environment, ARENA_DATA_DIR: scratchFolder() });
    const log: Log = { ...silentLog, error: (fields, message) => this.#errors.push({ ...fields, message }) };
    const parts = { settings, log, clock: this.clock, entropy: systemEntropy(), think: thinkInline };
    const database = await openPostgres(settings.databaseUrl ?? '');
    const secrets = await loadSecrets(settings, database, parts.entropy, log);
    const bus = settings.redisUrl ? await openRedis(settings.redisUrl, 'test', parts) : undefined;
    const server = await startServer({ ...parts, database, secrets, bus });
    const node = {
      ...server,
      close: async () => {
        this.all.splice(this.all.indexOf(node), 1);
        await server.close();
        bus?.close();
        await database.close();
      },
    };
    this.all.push(node);
    return node;
  }

  async stop(): Promise<void> {
    await Promise.all([...this.all].map((node) => node.close()));
  }

  /** An address for one client, whose every request goes to another node than its last. */
  async alternating(): Promise<{ url: string; adminToken: string }> {
    return { url: await balancer(() => this.all, this.#balancers++), adminToken: ADMIN_TOKEN };
  }

  async player(name: string): Promise<Player> {
    return Player.register(await this.alternating(), name);
  }
}
