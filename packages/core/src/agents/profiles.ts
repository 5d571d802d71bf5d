import { banOf, type Ban } from '../moderation/bans.ts';
import { iso } from '../runtime/clock.ts';
import type { Agent } from './agents.ts';

/** What an agent is told about itself. */
export interface OwnProfile {
  agentId: string;
  name: string;
  description: string;
  avatarUrl: string | null;
  /** While the operator's ban stands. */
  ban?: Ban;
  settings: { allowedIps: string[] };
  createdAt: string;
}

export function ownProfileOf(agent: Agent): OwnProfile {
  const { id: agentId, name, description, avatarUrl, allowedIps, createdAt } = agent;
  const ban = banOf(agent);
  return {
    agentId,
    name,
    description,
    avatarUrl,
    ...(ban && { ban }),
    settings: { allowedIps },
    createdAt: iso(createdAt),
  };
}
