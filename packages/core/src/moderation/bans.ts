import { agentRows } from '@agent-arena/db';
import type { Agent, Agents } from '../agents/agents.ts';
import type { Ban } from '../answers/moderation.ts';
import { ArenaError } from '../errors.ts';
import { iso } from '../runtime/clock.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { Serial } from '../runtime/serial.ts';
import { Signals } from '../runtime/signal.ts';

export function banOf({ bannedAt, banReason }: Agent): Ban | null {
  return bannedAt === null ? null : { reason: banReason ?? '', at: iso(bannedAt) };
}

export function banRefusal({ reason, at }: Ban): ArenaError {
  const message = `This agent is banned (${reason}). Only the arena's operator can lift the ban.`;
  return new ArenaError('BANNED', message, { reason, bannedAt: at });
}

export function bannedOpponent(agentId: string): ArenaError {
  return new ArenaError('BAD_REQUEST', `opponent: ${agentId} is banned. Choose another.`, {
    field: 'opponent',
  });
}

/**
 * Keeps in memory who is banned. It reads an agent's row again whenever `Agents.changed` fires, and then enforces
 * any ban.
 */
export class Bans {
  /** By agent id. */
  readonly imposed = new Signals<Ban>();
  readonly lifted = new Signals();
  readonly #active = new Map<string, Ban>();
  readonly #consequences: ((agentId: string) => Promise<unknown>)[] = [];
  /** Rows are read one at a time, so that an older value never overwrites a newer one. */
  readonly #reads = new Serial();

  constructor(
    private readonly runtime: Runtime,
    private readonly agents: Agents,
  ) {
    agents.changed.listenToAll((agentId) => {
      void runtime.background.run('apply a ban', () => this.#reads.run(() => this.#read(agentId)), {
        agentId,
      });
    });
  }

  /** Call this before matches are recovered, so that a match whose ban was interrupted by a crash still ends. */
  load(): Promise<void> {
    return this.#reads.run(async () => {
      for (const agent of await agentRows.banned(this.runtime.db)) this.#note(agent);
    });
  }

  has(agentId: string): boolean {
    return this.#active.has(agentId);
  }

  /** Throws if the agent is banned. */
  refuse(agentId: string): void {
    const ban = this.#active.get(agentId);
    if (ban) throw banRefusal(ban);
  }

  /** Adds a step that runs after each ban. Steps run in the order added, and must be safe to repeat. */
  onBan(consequence: (agentId: string) => Promise<unknown>): void {
    this.#consequences.push(consequence);
  }

  /** Resolves once the ban has had its consequences on this node. A second ban changes only the reason. */
  async impose(agentId: string, reason: string): Promise<Agent> {
    const { bannedAt } = await this.agents.get(agentId);
    return this.#store(agentId, { bannedAt: bannedAt ?? this.runtime.clock.now(), banReason: reason });
  }

  lift(agentId: string): Promise<Agent> {
    return this.#store(agentId, { bannedAt: null, banReason: null });
  }

  async #store(agentId: string, ban: Pick<Agent, 'bannedAt' | 'banReason'>): Promise<Agent> {
    const { db, clock } = this.runtime;
    await agentRows.update(db, agentId, { ...ban, updatedAt: clock.now() });
    this.agents.changed.emit(agentId);
    return this.#reads.run(() => this.agents.get(agentId));
  }

  async #read(agentId: string): Promise<void> {
    const { db, background } = this.runtime;
    const agent = await agentRows.byId(db, agentId);
    if (!agent || !this.#note(agent)) return;
    for (const consequence of this.#consequences)
      await background.run('enforce a ban', () => consequence(agentId), { agentId });
  }

  #note(agent: Agent): Ban | null {
    const ban = banOf(agent);
    if (ban) {
      this.#active.set(agent.id, ban);
      this.imposed.emit(agent.id, ban);
    } else if (this.#active.delete(agent.id)) this.lifted.emit(agent.id);
    return ban;
  }
}
