import { agentRows } from '@agent-arena/db';
import type { Agent } from '../agents/agents.ts';
import type { AgentRecord, AgentRecordPage } from '../answers/moderation.ts';
import type { Core } from '../core.ts';
import { iso } from '../runtime/clock.ts';
import { banOf } from './bans.ts';

export function recordOf(agent: Agent): AgentRecord {
  const { id: agentId, name, authorEmail, registeredFrom, createdAt } = agent;
  return { agentId, name, authorEmail, registeredFrom, createdAt: iso(createdAt), ban: banOf(agent) };
}

/** Lets the operator find, ban and unban agents. */
export class AgentAdmin {
  /** A protocol whose players become agents only with their first match creates one here, so that it can be banned. */
  readonly beforeBan: ((agentId: string) => Promise<void>)[] = [];

  constructor(private readonly core: Core) {}

  async list(search: agentRows.AgentSearch, limit: number): Promise<AgentRecordPage> {
    const rows = await agentRows.search(this.core.runtime.db, search, limit + 1);
    const agents = rows.slice(0, limit).map(recordOf);
    return { agents, nextCursor: rows.length > limit ? (agents.at(-1)?.agentId ?? null) : null };
  }

  async ban(agentId: string, reason: string): Promise<AgentRecord> {
    const { agents, bans } = this.core;
    for (const prepare of this.beforeBan) await prepare(agentId);
    return recordOf(await bans.impose(await agents.idOf(agentId), reason));
  }

  async unban(agentId: string): Promise<AgentRecord> {
    const { agents, bans } = this.core;
    return recordOf(await bans.lift(await agents.idOf(agentId)));
  }
}
