import { isBlamelessAbort } from '@agent-arena/core';
import type { MatchResult } from '@agent-arena/db';
import type { RpsPlayerRow, RpsRecord } from './queries.ts';
import { amend, type Moment } from './record.ts';

const FORFEITS_BEFORE_BAN = 3;
const FORFEIT_WINDOW_MS = 3_600_000;
const BAN_MS = 15 * 60_000;
const LONG_REST_MS = 5 * 60_000;

/** Applies every change that has come due. Returns the same object if there is none. */
export function applyDue(record: RpsRecord, moment: Moment): RpsRecord {
  return [expireQualification, accountForMatch, applyBan, endRest, expireTicket].reduce(
    (current, step) => step(current, moment),
    record,
  );
}

function expireQualification(record: RpsRecord, { now }: Moment): RpsRecord {
  const { qualification } = record;
  if (!qualification || now < qualification.expiresAt) return record;
  const expired = { ...qualification, status: 'EXPIRED' as const, completedAt: qualification.expiresAt };
  return amend({ ...record, qualification: expired }, { qualificationId: null });
}

function accountForMatch(record: RpsRecord): RpsRecord {
  const { player, match } = record;
  if (!match?.result || match.finishedAt === null) return record;
  const seat = match.seats.findIndex(({ agentId }) => agentId === player.agentId);
  const changes = match.result.verdicts
    ? afterPlaying(player, match.finishedAt)
    : afterVoidMatch(player, match.result, seat, match.finishedAt);
  return amend({ ...record, ticket: null, match: null }, changes);
}

function afterPlaying(player: RpsPlayerRow, at: number): Partial<RpsPlayerRow> {
  if (!player.autoRequeue) return { consecutiveTimeouts: 0, consecutiveMatches: 0, justPlayed: true };
  const consecutiveMatches = player.consecutiveMatches + 1;
  return consecutiveMatches < player.maxConsecutiveMatches
    ? { consecutiveTimeouts: 0, consecutiveMatches, ...restThenRequeue(player, at) }
    : {
        consecutiveTimeouts: 0,
        consecutiveMatches: 0,
        restUntil: at + LONG_REST_MS,
        requeueAfterRest: false,
      };
}

/**
 * An agent is requeued only if its opponent failed to appear or the operator aborted the match. Requeuing a dead
 * agent would fail ready checks for ever.
 */
function afterVoidMatch(
  player: RpsPlayerRow,
  result: MatchResult,
  seat: number,
  at: number,
): Partial<RpsPlayerRow> {
  if (!result.penalties?.[seat]) {
    const blameless = isBlamelessAbort(result) || result.penalties?.some(Boolean);
    return player.autoRequeue && blameless ? restThenRequeue(player, at) : { consecutiveMatches: 0 };
  }
  const readyForfeitsAt = [...player.readyForfeitsAt.filter((time) => time > at - FORFEIT_WINDOW_MS), at];
  const queueBanUntil = readyForfeitsAt.length >= FORFEITS_BEFORE_BAN ? at + BAN_MS : player.queueBanUntil;
  return {
    readyForfeitsAt,
    queueBanUntil,
    consecutiveTimeouts: player.consecutiveTimeouts + 1,
    consecutiveMatches: 0,
  };
}

function restThenRequeue({ restBetweenSec }: RpsPlayerRow, at: number): Partial<RpsPlayerRow> {
  return { restUntil: at + restBetweenSec * 1000, requeueAfterRest: true };
}

/** A ban by the operator removes the agent's ticket, and cancels any requeue that was coming. */
function applyBan(record: RpsRecord): RpsRecord {
  const { banned, ticket, match, player } = record;
  if (!banned || match || (!ticket && player.restUntil === null)) return record;
  return amend(
    { ...record, ticket: null },
    { restUntil: null, requeueAfterRest: false, consecutiveMatches: 0 },
  );
}

function endRest(record: RpsRecord, moment: Moment): RpsRecord {
  const { restUntil, requeueAfterRest, autoRequeue, consecutiveMatches } = record.player;
  if (restUntil === null || moment.now < restUntil) return record;
  const ticket = requeueAfterRest && autoRequeue ? moment.newTicket() : null;
  return amend(
    { ...record, ticket },
    { restUntil: null, requeueAfterRest: false, consecutiveMatches: ticket ? consecutiveMatches : 0 },
  );
}

function expireTicket(record: RpsRecord, { now }: Moment): RpsRecord {
  const { ticket } = record;
  if (!ticket || ticket.matchId !== null || now < ticket.expiresAt) return record;
  return amend({ ...record, ticket: null }, { timedOutAt: ticket.expiresAt, consecutiveMatches: 0 });
}
