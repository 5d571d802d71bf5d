import { CallFailed, Outbound, pause, type Clock, type Entropy } from '@agent-arena/core';
import { isObject, messageOf, UserError } from '@agent-arena/core/input';
import { compose, type Body, type Message, type SenderInfo } from '../wire/messages.ts';
import { RETRIES, TIMEOUTS_MS, type CallType } from '../wire/methods.ts';
import { Peer } from '../wire/peer.ts';
import { listen, type Handler } from './listener.ts';

/** What a player or a referee needs to run alone, against any manager. */
export interface StandaloneSettings {
  manager: string;
  name: string;
  host: string;
  port: number;
  /** The URL at which others reach it, if that is not its host and port. */
  endpoint?: string;
  clock: Clock;
  entropy: Entropy;
  say(line: string): void;
  /** Aborting this stops the player or referee. */
  signal: AbortSignal;
}

export interface StandaloneAgent {
  id: string;
  /** Resolves when the league has completed, or the agent was stopped. */
  finished: Promise<void>;
}

/** Makes a client that may call private addresses. Use it only for a URL that the user of the command typed. */
export const trustingOutbound = (clock: Clock): Outbound => new Outbound(clock, ['loopback', 'private']);

/** Registers a standalone player or referee, and makes its calls to the manager. */
export class Membership {
  readonly senderInfo: SenderInfo;
  /** The league that the manager named at registration. */
  leagueId: string | undefined;
  readonly #manager: Peer;

  constructor(private readonly settings: StandaloneSettings) {
    const { manager: endpoint, clock, signal } = settings;
    this.senderInfo = { sender: '', token: null, now: () => clock.now() };
    this.#manager = new Peer({
      endpoint,
      wrapping: 'flat',
      outbound: trustingOutbound(clock),
      now: this.senderInfo.now,
      signal,
    });
  }

  /** Listens first and registers second, so that no call can come too early. */
  async join(
    role: 'player' | 'referee',
    more: object,
    served: CallType[],
    handle: Handler,
  ): Promise<StandaloneAgent> {
    const { host, port, name, signal, say } = this.settings;
    const listener = await listen(
      host,
      port,
      [...served, 'ROUND_COMPLETED', 'LEAGUE_COMPLETED'],
      handle,
      (reason) => say(`Refused a call: ${reason}`),
    );
    signal.addEventListener('abort', listener.stop);

    const contact_endpoint = this.settings.endpoint ?? listener.url;
    const meta = {
      display_name: name,
      version: '1.0.0',
      game_types: ['even_odd'],
      contact_endpoint,
      ...more,
    };
    const type = role === 'player' ? 'LEAGUE_REGISTER_REQUEST' : 'REFEREE_REGISTER_REQUEST';
    const body = { [`${role}_meta`]: meta } as Body<typeof type>;
    this.senderInfo.sender = `${role}:${name}`;
    const request = compose(this.senderInfo, type, `conv-register-${name}`, body);
    const answer = await this.call(type, request, RETRIES.count).catch((error: unknown): Message => ({
      reason: `${this.settings.manager} gave ${messageOf(error)}`,
    }));
    const id = answer[`${role}_id`];
    if (answer.status !== 'ACCEPTED' || typeof id !== 'string') {
      listener.stop();
      const why = answer.reason ?? (isObject(answer.context) ? answer.context : answer.error_description);
      throw new UserError(`Not registered: ${JSON.stringify(why)}`);
    }
    this.senderInfo.sender = `${role}:${id}`;
    this.senderInfo.token = typeof answer.auth_token === 'string' ? answer.auth_token : null;
    if (typeof answer.league_id === 'string') this.leagueId = answer.league_id;
    say(`Registered as ${id}, listening at ${contact_endpoint}`);
    return { id, finished: listener.stopped };
  }

  async call(type: CallType, message: Message, retries: number): Promise<Message> {
    for (let retry = 0; ; retry++) {
      try {
        const { message: answer } = await this.#manager.call(type, message, TIMEOUTS_MS.other);
        if (!(isObject(answer.context) && answer.context.retryable) || retry >= retries) return answer;
      } catch (error) {
        if (!(error instanceof CallFailed) || retry >= retries) throw error;
      }
      await pause(this.settings.clock, RETRIES.delayMs, this.settings.signal);
    }
  }
}
