import type { Evidence, FlagPolicy } from '@agent-arena/db';
import type { Ban } from './bans.ts';

/** An agent, as only the operator may see it. */
export interface AgentRecord {
  agentId: string;
  name: string;
  authorEmail: string | null;
  registeredFrom: string | null;
  createdAt: string;
  ban: Ban | null;
}

export interface AgentRecordPage {
  agents: AgentRecord[];
  nextCursor: string | null;
}

export interface Flag {
  agent: AgentRecord;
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
