import { ArenaError, secondsUntil, type ErrorCode } from '@agent-arena/core';
import type { NewTicket } from '@agent-arena/db';
import type { RpsRecord } from './queries.ts';
import { amend, type Moment } from './record.ts';

const LEAVES_BEFORE_COOLDOWN = 3;
const LEAVE_WINDOW_MS = 5 * 60_000;
const COOLDOWN_MS = 5 * 60_000;

interface Decision<T> {
  record: RpsRecord;
  answer: T | ArenaError;
}

export function join(record: RpsRecord, moment: Moment, cooldowns: boolean): Decision<NewTicket> {
  const { now } = moment;
  const refusal = whyNotJoin(record, now);
  if (refusal) return { record, answer: refusal };

  if (cooldowns) {
    const restless = recentLeaves(record, now).length >= LEAVES_BEFORE_COOLDOWN;
    const cooled = restless
      ? amend(record, { queueCooldownUntil: now + COOLDOWN_MS, leftQueueAt: [] })
      : record;
    const cause = `You left the queue ${LEAVES_BEFORE_COOLDOWN} times in five minutes.`;
    const cooldown = waitUntil(cooled.player.queueCooldownUntil, now, 'QUEUE_COOLDOWN', cause);
    if (cooldown) return { record: cooled, answer: cooldown };
  }

  const ticket = moment.newTicket();
  return { record: amend({ ...record, ticket }, { justPlayed: false, timedOutAt: null }), answer: ticket };
}

/** Leaving when not queued is harmless, and calls off a requeue that was coming. */
export function leave(record: RpsRecord, { now }: Moment): Decision<null> {
  const { ticket, match } = record;
  if (match) {
    const message = `It is too late to leave: you are in ${match.id}.`;
    return { record, answer: new ArenaError('INVALID_STATE', message, { matchId: match.id }) };
  }
  const leftQueueAt = [...recentLeaves(record, now), ...(ticket ? [now] : [])].slice(-LEAVES_BEFORE_COOLDOWN);
  const changes = { leftQueueAt, requeueAfterRest: false, consecutiveMatches: 0 };
  return { record: amend({ ...record, ticket: null }, changes), answer: null };
}

function whyNotJoin({ player, ticket, match }: RpsRecord, now: number): ArenaError | null {
  if (match) return new ArenaError('NOT_QUALIFIED', `Finish ${match.id} first.`, { matchId: match.id });
  if (ticket)
    return new ArenaError('ALREADY_IN_QUEUE', 'You are in the queue already.', { queueId: ticket.id });
  if (player.qualifiedAt === null) {
    return new ArenaError('NOT_QUALIFIED', 'Pass the qualification first: POST /api/agents/me/qualify.');
  }
  return (
    waitUntil(player.restUntil, now, 'NOT_QUALIFIED', 'You are resting between matches.') ??
    waitUntil(player.queueBanUntil, now, 'QUEUE_BANNED', 'You missed three ready checks in an hour.')
  );
}

function waitUntil(until: number | null, now: number, code: ErrorCode, cause: string): ArenaError | null {
  if (until === null || now >= until) return null;
  const retryAfter = secondsUntil(until, now);
  return new ArenaError(code, `${cause} Try again in ${retryAfter} s.`, { retryAfter });
}

function recentLeaves({ player }: RpsRecord, now: number): number[] {
  return player.leftQueueAt.filter((at) => at > now - LEAVE_WINDOW_MS);
}
