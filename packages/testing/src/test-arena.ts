import { setImmediate } from 'node:timers/promises';
import { thinkInline } from '@agent-arena/core';
import { ManualClock, seededEntropy, silentLog } from '@agent-arena/core/testing';
import { emptyDatabase } from '@agent-arena/db/testing';
import {
  generateHostKey,
  readSettings,
  startServer,
  type Environment,
  type RunningServer,
  type ServerParts,
} from '@agent-arena/server';
import { expect, onTestFinished } from 'vitest';
import { HttpClient } from './http-client.ts';

export const ADMIN_TOKEN = 'test-admin-token';

/** A whole server on a real port and a real database, with a clock that the test moves. */
export class TestArena {
  readonly adminToken = ADMIN_TOKEN;

  private constructor(
    private readonly parts: ServerParts,
    private server: RunningServer,
    readonly clock: ManualClock,
    /** What was logged as an error. It must be empty when the test ends. */
    readonly errors: object[],
    readonly warnings: string[],
  ) {}

  /**
   * Limits and Mana's services are off unless `environment` turns them on. Closed when the test ends.
   * Arenas share their worker's database, so a test has one at a time.
   */
  static async start(
    environment: Environment = {},
    overrides: Partial<ServerParts> = {},
  ): Promise<TestArena> {
    const clock = new ManualClock();
    const errors: object[] = [];
    const warnings: string[] = [];
    const parts: ServerParts = {
      settings: readSettings({
        ARENA_PORT: '0',
        ARENA_SSH_PORT: '0',
        ARENA_EXHIBITIONS: 'off',
        ARENA_RATE_LIMITS: 'off',
        ARENA_MANA: 'off',
        ...environment,
      }),
      secrets: {
        adminToken: ADMIN_TOKEN,
        signingKey: '5e'.repeat(32),
        sshHostKey: generateHostKey(),
        botKey: 'b0'.repeat(32),
        mintSeed: 'c5'.repeat(32),
      },
      think: thinkInline,
      // Tests move the clock by days, which would set off the heartbeat and its timeouts. Locks stay as they are.
      database: { ...(await emptyDatabase()), registry: undefined },
      clock,
      entropy: seededEntropy('test'),
      log: {
        ...silentLog,
        warn: (_, message) => warnings.push(message),
        error: (fields, message) => errors.push({ ...fields, message }),
      },
      ...overrides,
    };
    const arena = new TestArena(parts, await startServer(parts), clock, errors, warnings);
    onTestFinished(async () => {
      await arena.server.close();
      expect(errors).toEqual([]);
    });
    return arena;
  }

  get url(): string {
    return this.server.url;
  }

  get operator(): HttpClient {
    return new HttpClient(this.url, { 'x-admin-token': this.adminToken });
  }

  get sshPort(): number | null {
    return this.server.sshPort;
  }

  get served(): string[] {
    return this.server.served;
  }

  get services(): RunningServer['services'] {
    return this.server.services;
  }

  /** Moves the clock, and waits for all that the timers on the way set off. */
  advance(seconds: number): Promise<void> {
    return this.clock.advance(Math.round(seconds * 1000), () => this.services.runtime.background.idle());
  }

  /** Stops, and starts again on the same port and database, `downSeconds` later. */
  async restart(downSeconds = 0, changes: Partial<ServerParts> = {}): Promise<void> {
    Object.assign(this.parts, changes);
    const [port, sshPort] = [Number(new URL(this.url).port), this.sshPort];
    await this.server.close();
    this.clock.jump(downSeconds * 1000);
    this.server = await startServer({ ...this.parts, settings: { ...this.parts.settings, port, sshPort } });
    // `fetch` needs two turns of the event loop to see its old connections closed.
    await setImmediate();
    await setImmediate();
  }
}
