import type { Match } from '@agent-arena/core';
import type { NewTicket } from '@agent-arena/db';
import type { RpsView } from '@agent-arena/games';
import type { AgentStatus } from './answers.ts';
import type { RpsPlayerRow, RpsRecord } from './queries.ts';

/** What a change to a record needs from outside. */
export interface Moment {
  now: number;
  newTicket(): NewTicket;
}

export function amend(record: RpsRecord, changes: Partial<RpsPlayerRow>): RpsRecord {
  return { ...record, player: { ...record.player, ...changes } };
}

/** The status is derived and never stored, so that no crash can leave it at odds with the queue or the match log. */
export function statusOf(
  { player, qualification, ticket, banned }: RpsRecord,
  match: Match | null,
): AgentStatus {
  if (banned) return 'BANNED';
  if (match) return (match.view(null) as RpsView).phase === 'READY_CHECK' ? 'MATCHED' : 'IN_MATCH';
  if (ticket) return 'QUEUED';
  if (player.restUntil !== null) return 'RESTING';
  if (player.qualifiedAt === null) return qualification ? 'QUALIFYING' : 'REGISTERED';
  return player.justPlayed ? 'POST_MATCH' : 'QUALIFIED';
}
