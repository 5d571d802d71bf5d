import { hash } from 'node:crypto';
import { matchRows, type Db, type DeliveryRow } from '@agent-arena/db';

import type { Catalog } from '@agent-arena/rules';
import type { Contender } from '../answers/common.ts';
import type { MatchSummary, SeatResult } from '../answers/matches.ts';
import { rulesOf } from '../catalog.ts';
import { notFound } from '../errors.ts';
import { MatchHistory } from '../matches/history.ts';
import { contender } from '../matches/summary.ts';
import { resultFor } from '../matches/turns.ts';
import { iso } from '../runtime/clock.ts';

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

type Subject = Pick<DeliveryRow, 'agentId' | 'matchId' | 'type'>;

export function webhookId({ agentId, matchId, type }: Subject): string {
  return `msg_${hash('sha256', `${agentId} ${matchId} ${type}`).slice(0, 32)}`;
}

/** Made from the stored match alone, so that it is the same on every node and at any later time. */
export async function eventOf(
  db: Db,
  catalog: Catalog,
  { agentId, matchId, type }: Subject,
): Promise<WebhookEvent> {
  const row = await matchRows.byId(db, matchId);
  if (!row) throw notFound('match', matchId);
  const { game, seats, startedAt, mode, result } = row;
  const seat = seats.findIndex((each) => each.agentId === agentId);
  const opponents = seats.flatMap((each, at) => (at === seat ? [] : { seat: at, ...contender(each) }));
  const seating = { matchId, game, mode, agentId, seat, opponents };
  const history = new MatchHistory(row, rulesOf(catalog, row));
  if (type === 'MATCH_ASSIGNED')
    return { type, timestamp: iso(startedAt), data: { ...seating, deadline: iso(history.opening.deadline) } };

  if (!result) throw notFound('result of match', matchId);
  for (const entry of await matchRows.entriesAfter(db, matchId, 0))
    history.accept(entry, history.fold(entry), result);
  const last = history.reconcile(history.position, result);
  const data = { ...seating, result: resultFor(row, result, seat, history.view(seat, last)) };
  return { type, timestamp: iso(last.at), data };
}
