import { agentRows } from '@agent-arena/db';
import type { Agent } from '../agents/agents.ts';
import type { Core } from '../core.ts';
import { iso } from '../runtime/clock.ts';
import { banOf } from './bans.ts';
import type { AgentFile, AgentFilePage } from './shapes.ts';

const NOSTR_AGENT = /^nostr-[0-9a-f]{64}$/;

export function fileOf(agent: Agent): AgentFile {
  const { id: agentId, name, authorEmail, registeredFrom, createdAt } = agent;
  return { agentId, name, authorEmail, registeredFrom, createdAt: iso(createdAt), ban: banOf(agent) };
}

/** The arena's agents, as the operator finds, bans and unbans them. */
export class Registry {
  constructor(private readonly core: Core) {}

  async list(search: agentRows.AgentSearch, limit: number): Promise<AgentFilePage> {
    const rows = await agentRows.search(this.core.runtime.db, search, limit + 1);
    const agents = rows.slice(0, limit).map(fileOf);
    return { agents, nextCursor: rows.length > limit ? (agents.at(-1)?.agentId ?? null) : null };
  }

  async ban(agentId: string, reason: string): Promise<AgentFile> {
    const { agents, bans } = this.core;
    // A Nostr key becomes an agent with its first match, but can be a nuisance sooner.
    if (NOSTR_AGENT.test(agentId)) await agents.keyless(agentId, `${agentId.slice(0, 14)}…`);
    return fileOf(await bans.impose(await agents.idOf(agentId), reason));
  }

  async unban(agentId: string): Promise<AgentFile> {
    const { agents, bans } = this.core;
    return fileOf(await bans.lift(await agents.idOf(agentId)));
  }
}
