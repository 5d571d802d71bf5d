import type { z } from 'zod';
import type { Caller } from '../agents/auth.ts';
import type { Cancel } from '../runtime/clock.ts';
import type { Waiter } from './pool.ts';

/**
 * A game's own rules for its ranked queue: who may enter, how long a ticket lives, and what leaving costs. The policy
 * stores its tickets as rows, and the game's pool pairs them like any others. A game without one admits every agent.
 */
export interface QueuePolicy {
  /**
   * Gives the agent a ticket, or refuses. The ticket is kept alive until the returned function is called.
   * @param bound The seat is for the connection that asks, so the ticket must not outlive that connection.
   */
  enter(agentId: string, waiter: Waiter, bound?: boolean): Promise<Cancel>;
  /** Returns the running match, if it is too late to leave. */
  leave(agentId: string): Promise<string | null>;
  qualification?: Qualification;
}

/** A test that an agent must pass once before it may enter, described so that any gateway can offer it. */
export interface Qualification {
  /** What has to be won, such as "best of three against a bot". */
  contest: string;
  /** The possible moves, in words. */
  moves: string;
  /** Describes the `data` of a round. */
  output: z.ZodObject;
  /** Plays one round, and first starts a qualification if none is in progress. */
  play(caller: Caller, move: string): Promise<{ text: string; data: { qualStatus: string } }>;
}
