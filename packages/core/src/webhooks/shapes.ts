import type { Contender, MatchSummary } from '../matches/summary.ts';
import type { SeatResult } from '../matches/turns.ts';

interface Seating {
  matchId: string;
  game: string;
  mode: MatchSummary['mode'];
  /** The receiver, for an endpoint that serves several agents. */
  agentId: string;
  seat: number;
  opponents: (Contender & { seat: number })[];
}

/** The body of a delivery. */
export type WebhookEvent =
  | { type: 'MATCH_ASSIGNED'; timestamp: string; data: Seating & { deadline: string | null } }
  | { type: 'MATCH_FINISHED'; timestamp: string; data: Seating & { result: SeatResult } };

export interface WebhookState {
  callbackUrl: string | null;
  /** A webhook is called only if it has both a URL and a secret. */
  active: boolean;
  /** The secret is shown only in the answer that created it. */
  webhookSecret?: string;
}

export interface FailedDelivery {
  /** Its `webhook-id`. */
  id: string;
  type: WebhookEvent['type'];
  matchId: string;
  attempts: number;
  createdAt: string;
  failedAt: string;
  lastError: string;
}
