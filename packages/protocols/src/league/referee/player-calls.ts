import { CallFailed, pause, type Clock } from '@agent-arena/core';
import { findingsOn, shown } from '../conformance/deviations.ts';
import {
  compose,
  stamp,
  THROWAWAY_TOKEN,
  type Body,
  type Message,
  type MessageType,
  type SenderInfo,
} from '../wire/messages.ts';
import { ERROR_NAMES, RETRIES, TIMEOUTS_MS } from '../wire/methods.ts';
import type { Peer } from '../wire/peer.ts';

export interface Seating {
  league_id: string;
  round_id: number;
  match_id: string;
  game_type: string;
  player_id: string;
  opponent_id: string;
  role: 'PLAYER_A' | 'PLAYER_B';
  record: { wins: number; losses: number; draws: number };
}

/** What a referee needs in order to call players. */
export interface Referee {
  senderInfo: SenderInfo;
  clock: Clock;
  signal?: AbortSignal;
}

const ANSWERS = {
  GAME_INVITATION: { type: 'GAME_JOIN_ACK', withinMs: TIMEOUTS_MS.join },
  CHOOSE_PARITY_CALL: { type: 'CHOOSE_PARITY_RESPONSE', withinMs: TIMEOUTS_MS.choice },
} as const;
type Question = keyof typeof ANSWERS;

export interface Fault {
  code: 'E001' | 'E004' | 'E009' | 'E015';
  context?: Message;
}

export const AS_IN_THE_CALL = 'must be the one in the call';

/** Makes a referee's calls to one player in one match. It reports the player's deviations, and sends it GAME_ERROR. */
export class PlayerCalls {
  constructor(
    readonly referee: Referee,
    private readonly peer: Peer,
    readonly seating: Seating,
  ) {}

  /** We know whom we called, so a wrong token or id in the answer is only reported, and the answer still counts. */
  async ask<Type extends Question>(
    question: Type,
    body: Body<Type>,
    timeoutMs: number,
  ): Promise<Message | CallFailed> {
    const { type, withinMs } = ANSWERS[question];
    const note = this.note.bind(this, question);
    try {
      const { message, deviations } = await this.peer.call(
        question,
        this.#message(question, body),
        timeoutMs,
      );
      for (const { subject, found, expected } of [...deviations, ...findingsOn(type, message)])
        note(subject, found, expected);
      const wrongToken = await this.#faultOfToken(message.auth_token);
      if (wrongToken) note('auth_token', wrongToken, 'must be the token from registration');
      for (const field of ['match_id', 'player_id'] as const) {
        if (typeof message[field] !== 'string' || message[field] === this.seating[field]) continue;
        note(field, shown(message[field]), AS_IN_THE_CALL);
        if (field !== 'match_id') continue;
        const context = { expected_match_id: this.seating.match_id };
        this.#warn(
          question,
          { code: 'E015', context },
          { consequence: 'None this time: your answer was taken' },
        );
      }
      return message;
    } catch (error) {
      if (!(error instanceof CallFailed)) throw error;
      note(
        'answer',
        error.message,
        `must be a JSON-RPC result of at most 10 KB, within ${withinMs / 1000} s`,
      );
      return error;
    }
  }

  /** Puts a finding about the answer to this question on the player's report. */
  note(question: Question, subject: string, found: string, expected: string): void {
    this.peer.note({ message: ANSWERS[question].type, subject, found, expected });
  }

  /** If there is a try left, tells the player what went wrong and waits out the delay. */
  async mayRetry(question: Question, retry: number, fault: Fault, deadline?: number): Promise<boolean> {
    const { clock, signal } = this.referee;
    const nextAt = clock.now() + RETRIES.delayMs;
    if (retry > RETRIES.count || nextAt >= (deadline ?? Infinity)) return false;
    this.#warn(question, fault, {
      consequence: 'Technical loss when the retries or the time run out',
      retryable: true,
      retry_info: {
        retry_count: retry,
        max_retries: RETRIES.count,
        next_retry_at: stamp(nextAt),
        time_remaining: ((deadline ?? nextAt + ANSWERS[question].withinMs) - clock.now()) / 1000,
      },
    });
    await pause(clock, RETRIES.delayMs, signal);
    return true;
  }

  async gameOver(game_result: Body<'GAME_OVER'>['game_result']): Promise<void> {
    const { match_id, game_type } = this.seating;
    const message = this.#message('GAME_OVER', { match_id, game_type, game_result });
    await this.peer.tell('GAME_OVER', message, TIMEOUTS_MS.gameOver);
  }

  /** Describes a wrong token without repeating it. Resolves with null if the token is right. */
  async #faultOfToken(token: unknown): Promise<string | null> {
    if (!token) return 'nothing';
    if (typeof token !== 'string' || (await this.peer.ownsToken(token))) return null;
    return token === THROWAWAY_TOKEN ? "a copy of the call's token" : 'another token';
  }

  #warn(
    question: Question,
    { code, context = {} }: Fault,
    outlook: Pick<Body<'GAME_ERROR'>, 'consequence' | 'retryable' | 'retry_info'>,
  ): void {
    const message = this.#message('GAME_ERROR', {
      error_code: code,
      error_name: ERROR_NAMES[code],
      error_description: ERROR_NAMES[code],
      match_id: this.seating.match_id,
      affected_player: this.seating.player_id,
      action_required: ANSWERS[question].type,
      ...outlook,
      context,
    });
    void this.peer.tell('GAME_ERROR', message);
  }

  #message<Type extends MessageType>(type: Type, body: Body<Type>): Message {
    const { league_id, round_id, match_id, player_id } = this.seating;
    const message = compose(this.referee.senderInfo, type, `conv-${league_id}-${match_id}`, body);
    return { league_id, round_id, player_id, ...message };
  }
}
