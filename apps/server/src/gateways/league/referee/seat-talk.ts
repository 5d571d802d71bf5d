import { CallFailed, pause, type Clock } from '@agent-arena/core';
import { PARITIES, type Parity } from '@agent-arena/games';
import { deviationsOf, shown } from '../wire/deviations.ts';
import { compose, type Body, type Message, type MessageType, type Voice } from '../wire/messages.ts';
import { ERROR_NAMES, RETRIES, TIMEOUTS_MS, type CallType } from '../wire/methods.ts';
import type { Peer } from '../wire/peer.ts';
import { stamp } from '../wire/timestamps.ts';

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

export interface Whistle {
  voice: Voice;
  clock: Clock;
  signal?: AbortSignal;
}

/** A value, or in words why the player gave none. */
export type Reply<T> = { value: T } | { failure: string };
type Answer = 'GAME_JOIN_ACK' | 'CHOOSE_PARITY_RESPONSE';
type GameErrorCode = 'E001' | 'E004' | 'E009' | 'E015';

export const AS_IN_THE_CALL = 'must be the one in the call';
const ANSWER_MS: Record<Answer, number> = {
  GAME_JOIN_ACK: TIMEOUTS_MS.join,
  CHOOSE_PARITY_RESPONSE: TIMEOUTS_MS.choice,
};
const JOINED = ['ACK', 'ACCEPTED', 'RECEIVED'];

/** A referee's conversation with one player about one match. */
export class SeatTalk {
  constructor(
    private readonly whistle: Whistle,
    private readonly peer: Peer,
    readonly seating: Seating,
  ) {}

  async invite(): Promise<Reply<true>> {
    const { league_id, round_id, match_id, game_type, opponent_id, role } = this.seating;
    const body = { league_id, round_id, match_id, game_type, opponent_id, role_in_match: role };
    for (let retry = 1; ; retry++) {
      const answer = await this.#ask(
        'GAME_INVITATION',
        this.#message('GAME_INVITATION', body),
        'GAME_JOIN_ACK',
        TIMEOUTS_MS.join,
      );
      if (!(answer instanceof CallFailed)) {
        const { accept, status } = answer;
        if (accept === false || accept === 'false') return { failure: 'declined the invitation' };
        if (accept || (typeof status === 'string' && JOINED.includes(status.toUpperCase())))
          return { value: true };
      }
      const failure =
        answer instanceof CallFailed ? answer : new CallFailed('connection', 'an answer with no accept');
      if (!(await this.#mayRetry(retry, 'GAME_JOIN_ACK', codeOf(failure))))
        return { failure: `did not join: ${failure.message}` };
    }
  }

  /** A lost or late call gets a fresh 30 s. A bad choice has to be corrected within the first. */
  async choose(): Promise<Reply<Parity>> {
    const { match_id, player_id, game_type, opponent_id, round_id, record } = this.seating;
    const { clock } = this.whistle;
    const firstDeadline = clock.now() + TIMEOUTS_MS.choice;
    let correcting = false;
    for (let retry = 1; ; retry++) {
      const deadline = correcting ? firstDeadline : clock.now() + TIMEOUTS_MS.choice;
      const context = { opponent_id, round_id, your_standings: record };
      const call = this.#message('CHOOSE_PARITY_CALL', {
        match_id,
        player_id,
        game_type,
        context,
        deadline: stamp(deadline),
      });
      const answer = await this.#ask(
        'CHOOSE_PARITY_CALL',
        call,
        'CHOOSE_PARITY_RESPONSE',
        deadline - clock.now(),
      );

      const given = answer instanceof CallFailed ? undefined : (answer.parity_choice ?? answer.choice);
      const value = PARITIES.find((parity) => parity === given);
      if (value) return { value };
      correcting ||= !(answer instanceof CallFailed);
      const code = answer instanceof CallFailed ? codeOf(answer) : 'E004';
      const about =
        code === 'E004'
          ? { invalid_choice: typeof given === 'object' ? null : (given ?? null), valid_choices: PARITIES }
          : {};
      if (
        await this.#mayRetry(
          retry,
          'CHOOSE_PARITY_RESPONSE',
          code,
          about,
          correcting ? firstDeadline : undefined,
        )
      )
        continue;
      const why = answer instanceof CallFailed ? answer.message : `${shown(given)} is not "even" or "odd"`;
      return { failure: `did not choose: ${why}` };
    }
  }

  async gameOver(game_result: Body<'GAME_OVER'>['game_result']): Promise<void> {
    const { match_id, game_type } = this.seating;
    const failure = await this.peer.tell(
      'GAME_OVER',
      this.#message('GAME_OVER', { match_id, game_type, game_result }),
      TIMEOUTS_MS.gameOver,
    );
    if (failure)
      this.peer.note({
        message: 'GAME_OVER',
        subject: 'answer',
        found: failure,
        expected: 'should come within 5 s',
      });
  }

  #message<Type extends MessageType>(type: Type, body: Body<Type>): Message {
    const { league_id, round_id, match_id, player_id } = this.seating;
    return {
      league_id,
      round_id,
      player_id,
      ...compose(this.whistle.voice, type, `conv-${league_id}-${match_id}`, body),
    };
  }

  /** The call says who is answering, so whatever else is wrong goes on the report and costs nothing. */
  async #ask(
    type: CallType,
    call: Message,
    expected: Answer,
    timeoutMs: number,
  ): Promise<Message | CallFailed> {
    const note = (subject: string, found: string, rule: string): void =>
      this.peer.note({ message: expected, subject, found, expected: rule });
    try {
      const { message, oddities } = await this.peer.call(type, call, timeoutMs);
      for (const finding of [...oddities, ...deviationsOf(expected, message)])
        note(finding.subject, finding.found, finding.expected);
      if (!message.auth_token) note('auth_token', 'nothing', 'must be the token from registration');
      for (const field of ['match_id', 'player_id'] as const) {
        if (typeof message[field] !== 'string' || message[field] === this.seating[field]) continue;
        note(field, shown(message[field]), AS_IN_THE_CALL);
        if (field === 'match_id')
          this.#warn('E015', expected, 'None this time: your answer was taken', {
            context: { expected_match_id: this.seating.match_id },
          });
      }
      return message;
    } catch (error) {
      if (!(error instanceof CallFailed)) throw error;
      note(
        'answer',
        error.message,
        `must be a JSON-RPC result of at most 10 KB, within ${ANSWER_MS[expected] / 1000} s`,
      );
      return error;
    }
  }

  /** Tells the player what went wrong, and waits out the delay if there is a try left. */
  async #mayRetry(
    retry: number,
    action: Answer,
    code: GameErrorCode,
    context = {},
    deadline?: number,
  ): Promise<boolean> {
    const { clock, signal } = this.whistle;
    const nextAt = clock.now() + RETRIES.delayMs;
    if (retry > RETRIES.count || nextAt >= (deadline ?? Infinity)) return false;
    const time_remaining = ((deadline ?? nextAt + ANSWER_MS[action]) - clock.now()) / 1000;
    const retry_info = {
      retry_count: retry,
      max_retries: RETRIES.count,
      next_retry_at: stamp(nextAt),
      time_remaining,
    };
    this.#warn(code, action, 'Technical loss when the retries or the time run out', {
      retryable: true,
      retry_info,
      context,
    });
    await pause(clock, RETRIES.delayMs, signal);
    return true;
  }

  #warn(
    code: GameErrorCode,
    action_required: Answer,
    consequence: string,
    more: Partial<Body<'GAME_ERROR'>>,
  ): void {
    const { match_id, player_id: affected_player } = this.seating;
    const fault = { error_code: code, error_name: ERROR_NAMES[code], error_description: ERROR_NAMES[code] };
    void this.peer.tell(
      'GAME_ERROR',
      this.#message('GAME_ERROR', {
        ...fault,
        match_id,
        affected_player,
        action_required,
        consequence,
        ...more,
      }),
    );
  }
}

const codeOf = ({ kind }: CallFailed): GameErrorCode => (kind === 'timeout' ? 'E001' : 'E009');
