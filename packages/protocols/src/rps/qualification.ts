import { ArenaError, notFound, secondsUntil, uuid, type Core } from '@agent-arena/core';
import { compare, qualifierHand, type Difficulty, type Hand } from '@agent-arena/games';
import type { Verdict } from '@agent-arena/rules';
import type { QualificationRound, QualificationStart } from './answers.ts';
import type { Players } from './players.ts';
import * as rpsRows from './queries.ts';
import type { QualificationRow, RpsPlayerRow, RpsRecord } from './queries.ts';
import { amend } from './record.ts';

const WINS_NEEDED = 2;
/** A player who knows how `medium` or `hard` thinks can draw with it for ever. */
const MAX_ROUNDS = 100;
const ABANDONED_AFTER_MS = 5 * 60_000;
const COOLDOWN_MS = 60_000;
const LONG_COOLDOWN = { afterFails: 5, ms: 24 * 3_600_000 };

/** The best of three against a house bot that opens the ranked queue. */
export class Qualification {
  constructor(
    private readonly core: Core,
    private readonly players: Players,
  ) {}

  start(agentId: string, difficulty: Difficulty): Promise<QualificationStart> {
    return this.players.edit<QualificationStart>(agentId, (record, { now }) => {
      const refusal =
        wrongState(record) ?? (this.players.settings.rateLimits ? cooldown(record.player, now) : null);
      if (refusal) return { record, answer: refusal };
      const id = `qual-${uuid(this.core.runtime.entropy)}`;
      const times = { createdAt: now, expiresAt: now + ABANDONED_AFTER_MS, completedAt: null };
      const qualification: QualificationRow = {
        id,
        agentId,
        difficulty,
        rounds: [],
        status: 'IN_PROGRESS',
        ...times,
      };
      return {
        record: amend({ ...record, qualification }, { qualificationId: id }),
        answer: { qualMatchId: id, opponent: 'house-bot', format: 'BO3', difficulty },
      };
    });
  }

  async move(agentId: string, id: string, hand: Hand): Promise<QualificationRound> {
    const round = await this.players.edit(agentId, (record, { now }) =>
      record.qualification?.id === id
        ? this.#play(record, record.qualification, hand, now)
        : { record, answer: null },
    );
    if (round) return round;
    const past = await rpsRows.qualification(this.core.runtime.db, id);
    if (past?.agentId !== agentId) throw notFound('qualification of yours with the id', id);
    const message = `This qualification is over: ${past.status}.`;
    throw new ArenaError('QUAL_ALREADY_COMPLETE', message, { qualStatus: past.status });
  }

  #play(
    record: RpsRecord,
    current: QualificationRow,
    hand: Hand,
    now: number,
  ): { record: RpsRecord; answer: QualificationRound } {
    const past = current.rounds.map(({ agentMove }) => agentMove);
    const botMove = qualifierHand(current.difficulty, past, hand, this.core.runtime.entropy.random);
    const rounds = [...current.rounds, { agentMove: hand, botMove }];
    const count = (verdict: Verdict): number =>
      rounds.filter((round) => compare(round.agentMove, round.botMove) === verdict).length;
    const score = { you: count('WIN'), opponent: count('LOSE') };

    const failed = score.opponent >= WINS_NEEDED || rounds.length >= MAX_ROUNDS;
    const status = score.you >= WINS_NEEDED ? 'PASSED' : failed ? 'FAILED' : 'IN_PROGRESS';
    const times = { expiresAt: now + ABANDONED_AFTER_MS, completedAt: status === 'IN_PROGRESS' ? null : now };
    const consequences = {
      IN_PROGRESS: {},
      PASSED: { qualificationId: null, consecutiveQualFails: 0, qualifiedAt: now },
      FAILED: {
        qualificationId: null,
        consecutiveQualFails: record.player.consecutiveQualFails + 1,
        lastQualFailAt: now,
      },
    };
    const result = compare(hand, botMove);
    return {
      record: amend(
        { ...record, qualification: { ...current, rounds, status, ...times } },
        consequences[status],
      ),
      answer: {
        round: rounds.length,
        yourMove: hand,
        opponentMove: botMove,
        result,
        score,
        qualStatus: status,
      },
    };
  }
}

function wrongState({ player, qualification }: RpsRecord): ArenaError | null {
  if (player.qualifiedAt !== null)
    return new ArenaError('INVALID_STATE', 'You have qualified already. Join the queue.');
  if (!qualification) return null;
  const message = `Finish qualification ${qualification.id} first.`;
  return new ArenaError('INVALID_STATE', message, { qualMatchId: qualification.id });
}

function cooldown({ lastQualFailAt, consecutiveQualFails }: RpsPlayerRow, now: number): ArenaError | null {
  if (lastQualFailAt === null) return null;
  const until =
    lastQualFailAt + (consecutiveQualFails >= LONG_COOLDOWN.afterFails ? LONG_COOLDOWN.ms : COOLDOWN_MS);
  if (now >= until) return null;
  const retryAfter = secondsUntil(until, now);
  return new ArenaError('QUALIFICATION_COOLDOWN', `The last try failed. Try again in ${retryAfter} s.`, {
    retryAfter,
  });
}
