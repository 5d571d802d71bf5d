import type { Evidence, FlagPolicy } from '@agent-arena/db';
import type { Ban } from './bans.ts';

/** An agent, as only the operator may see it. */
export interface AgentFile {
  agentId: string;
  name: string;
  authorEmail: string | null;
  registeredFrom: string | null;
  createdAt: string;
  ban: Ban | null;
}

export interface AgentFilePage {
  agents: AgentFile[];
  nextCursor: string | null;
}

export interface Flag {
  agent: AgentFile;
  policy: FlagPolicy;
  raisedAt: string;
  evidence: Evidence;
}

export interface FlagPage {
  flags: Flag[];
  nextCursor: string | null;
  /** False while there are more new matches than one request examines. */
  upToDate: boolean;
}
