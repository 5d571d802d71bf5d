import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { CallFailed, Outbound, pause, type Clock, type Entropy } from '@agent-arena/core';
import { isObject } from '../../../json.ts';
import { UserError } from '../../../user-error.ts';
import { compose, type Body, type Message, type Voice } from './messages.ts';
import { RETRIES, TIMEOUTS_MS, type CallType } from './methods.ts';
import { Peer } from './peer.ts';
import { answerTo, readCall, RpcFault, type IncomingCall } from './rpc.ts';

/** What a player or a referee needs to run alone, against any manager. */
export interface LoneSettings {
  manager: string;
  name: string;
  host: string;
  port: number;
  /** Where others reach it, if not at its host and port. */
  endpoint?: string;
  clock: Clock;
  entropy: Entropy;
  say(line: string): void;
  /** Stops it. */
  signal: AbortSignal;
}

export interface LoneAgent {
  id: string;
  /** Resolves when the league has completed, or the agent was stopped. */
  finished: Promise<void>;
}

/** The standings of 99 players are longer than any other message may be. */
const MAX_CALL_BYTES = 256 * 1024;

/** For addresses that the person at the terminal typed. */
export const trustingOutbound = (clock: Clock): Outbound => new Outbound(clock, ['loopback', 'private']);

/** A member's listener, and its line to the manager. */
export class Membership {
  readonly voice: Voice;
  readonly manager: Peer;

  constructor(private readonly settings: LoneSettings) {
    const { manager: endpoint, clock, signal } = settings;
    this.voice = { sender: '', token: null, now: () => clock.now() };
    this.manager = new Peer({
      endpoint,
      wrapping: 'flat',
      outbound: trustingOutbound(clock),
      now: this.voice.now,
      signal,
    });
  }

  /** Listens first and registers second, so that no call can come too early. */
  async join(
    role: 'player' | 'referee',
    more: object,
    served: CallType[],
    handle: (call: IncomingCall) => Message,
  ): Promise<LoneAgent> {
    const { host, port, name, signal, say } = this.settings;
    const server = createServer((request, response) => {
      void respond(request, [...served, 'ROUND_COMPLETED', 'LEAGUE_COMPLETED'], (call) => {
        if (call.type === 'LEAGUE_COMPLETED') response.once('close', stop);
        return handle(call);
      }).then(
        (body) => response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(body)),
        () => response.destroy(),
      );
    });
    const stop = (): void => void server.close().closeAllConnections();
    await once(server.listen(port, host), 'listening');
    signal.addEventListener('abort', stop);
    const finished = once(server, 'close').then(() => undefined);

    const contact_endpoint =
      this.settings.endpoint ??
      `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}/mcp`;
    const meta = {
      display_name: name,
      version: '1.0.0',
      game_types: ['even_odd'],
      contact_endpoint,
      ...more,
    };
    const type = role === 'player' ? 'LEAGUE_REGISTER_REQUEST' : 'REFEREE_REGISTER_REQUEST';
    this.voice.sender = `${role}:${name}`;
    const request = compose(this.voice, type, `conv-register-${name}`, { [`${role}_meta`]: meta } as Body<
      typeof type
    >);
    const answer = await this.call(type, request, RETRIES.count).catch((error: unknown): Message => ({
      reason: `${this.settings.manager} gave ${error instanceof Error ? error.message : 'no answer'}`,
    }));
    const id = answer[`${role}_id`];
    if (answer.status !== 'ACCEPTED' || typeof id !== 'string') {
      stop();
      throw new UserError(
        `Not registered: ${JSON.stringify(answer.reason ?? (isObject(answer.context) ? answer.context : answer.error_description))}`,
      );
    }
    Object.assign(this.voice, {
      sender: `${role}:${id}`,
      token: typeof answer.auth_token === 'string' ? answer.auth_token : null,
    });
    say(`Registered as ${id}, listening at ${contact_endpoint}`);
    return { id, finished };
  }

  async call(type: CallType, message: Message, retries: number): Promise<Message> {
    for (let retry = 0; ; retry++) {
      try {
        const { message: answer } = await this.manager.call(type, message, TIMEOUTS_MS.other);
        if (!(isObject(answer.context) && answer.context.retryable) || retry >= retries) return answer;
      } catch (error) {
        if (!(error instanceof CallFailed) || retry >= retries) throw error;
      }
      await pause(this.settings.clock, RETRIES.delayMs, this.settings.signal);
    }
  }
}

async function respond(
  request: IncomingMessage,
  served: CallType[],
  handle: (call: IncomingCall) => Message,
): Promise<object> {
  let text = '';
  for await (const chunk of request.setEncoding('utf8') as AsyncIterable<string>) {
    if ((text += chunk).length > MAX_CALL_BYTES) throw new RangeError('The call is too long');
  }
  try {
    const call = readCall(text, served);
    return answerTo(call, handle(call));
  } catch (error) {
    if (error instanceof RpcFault) return error.body;
    throw error;
  }
}
