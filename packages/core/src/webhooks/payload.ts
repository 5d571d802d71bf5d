import { hash } from 'node:crypto';
import { matchRows, type Db, type DeliveryRow } from '@agent-arena/db';
import { open, reapply } from '@agent-arena/rules';
import { gameOf, type Catalog } from '../catalog.ts';
import { notFound } from '../errors.ts';
import { contender } from '../matches/summary.ts';
import { resultFor } from '../matches/turns.ts';
import { iso } from '../runtime/clock.ts';
import type { WebhookEvent } from './shapes.ts';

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
  const { seed, seats, options, startedAt, mode, result } = row;
  const game = gameOf(catalog, row.game);
  const seat = seats.findIndex((each) => each.agentId === agentId);
  const opponents = seats.flatMap((each, at) => (at === seat ? [] : { seat: at, ...contender(each) }));
  const seating = { matchId, game: game.id, mode, agentId, seat, opponents };
  const opening = open(game, { seed, seats: seats.length, options, at: startedAt });
  if (type === 'MATCH_ASSIGNED')
    return { type, timestamp: iso(startedAt), data: { ...seating, deadline: iso(opening.deadline) } };

  if (!result) throw notFound('result of match', matchId);
  const entries = await matchRows.entriesAfter(db, matchId, opening.seq);
  const { state, at } = entries.reduce((position, entry) => reapply(game, position, entry), opening);
  const data = { ...seating, result: resultFor(row, result, seat, game.view(state, seat)) };
  return { type, timestamp: iso(at), data };
}
