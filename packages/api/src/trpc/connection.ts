import { setMaxListeners } from 'node:events';
import { ArenaError, logAbout, matchIdIn, notFound, toArenaError, type Cancel } from '@agent-arena/core';
import { paced, type Backpressure } from '../http/backpressure.ts';
import { parseInput } from '../input.ts';
import type { Call } from '../operation.ts';
import { dataFrame, errorFrame, idOf, request, sharedFrame, stateFrame, type Id } from './frames.ts';
import { readInput, type Served } from './procedures.ts';

/** Caps a connection's unanswered calls. Streams have a limit of their own. */
export const MAX_OPEN_CALLS = 1024;

/** The calls and subscriptions of one WebSocket. */
export class Connection {
  readonly #subscriptions = new Map<Id, Cancel>();
  readonly #call: Call;
  readonly #subscribing: Call;
  #hungUp: AbortController | undefined;
  #ended = false;
  #openCalls = 0;

  constructor(
    call: Call,
    private readonly served: ReadonlyMap<string, Served>,
    private readonly send: (frame: string) => void,
    private readonly backpressure: Backpressure,
  ) {
    this.#call = { ...call, hangUp: () => this.#hangUp() };
    this.#subscribing = { ...this.#call, caller: { ...call.caller, subscribing: true } };
  }

  receive(message: unknown): void {
    let input: unknown;
    const fail = (error: unknown): void => this.#fail(idOf(message), error, input);
    try {
      const asked = request.safeParse(message).data ?? parseInput(request, message);
      const { id } = asked;
      if (asked.method === 'subscription.stop') return this.#subscriptions.get(id)?.();
      const { path, lastEventId } = asked.params;
      const served = this.served.get(path);
      if (served?.type !== asked.method) throw notFound(asked.method, path);
      if (this.#openCalls >= MAX_OPEN_CALLS) {
        const cause = `A connection may have ${MAX_OPEN_CALLS} calls open. Wait for an answer.`;
        throw new ArenaError('RATE_LIMITED', cause, { limit: MAX_OPEN_CALLS, retryAfter: 1 });
      }
      input = readInput(asked.params.input);
      const given = lastEventId === undefined ? input : { ...(input as object), lastEventId };
      if (served.type === 'subscription') void this.#subscribe(id, served, given);
      else this.#answer(id, served, given).catch(fail);
    } catch (error) {
      fail(error);
    }
  }

  end(): void {
    this.#ended = true;
    this.#hungUp?.abort();
    for (const stop of this.#subscriptions.values()) stop();
  }

  async #answer(id: Id, { type, operation }: Served, input: unknown): Promise<void> {
    this.#openCalls++;
    try {
      // Answers go out at the reader's pace. Queries wait their turn too, so that their answers cannot pile up.
      while (type === 'query' && this.backpressure()) await this.backpressure();
      const answer = await operation.run(this.#call, () => input);
      while (this.backpressure()) await this.backpressure();
      this.send(dataFrame(id, answer));
    } finally {
      this.#openCalls--;
    }
  }

  async #subscribe(
    id: Id,
    { operation, tracked }: Served & { type: 'subscription' },
    input: unknown,
  ): Promise<void> {
    if (this.#subscriptions.has(id))
      return this.#fail(id, new ArenaError('BAD_REQUEST', `id: ${id} is in use`), input);
    let over = false;
    let cancel: Cancel | undefined;
    const end = (error?: unknown): void => {
      if (over) return;
      over = true;
      this.#subscriptions.delete(id);
      cancel?.();
      if (error) this.#fail(id, error, input);
      if (!this.#ended) this.send(stateFrame(id, 'stopped'));
    };
    this.#subscriptions.set(id, () => end());
    this.send(stateFrame(id, 'started'));
    this.#openCalls++;
    try {
      const stream = await operation.run(this.#subscribing, () => input);
      const opened = await paced(
        stream,
        this.backpressure,
      )({
        send: (value) => void (over || this.send(sharedFrame(id, value, tracked))),
        end,
      });
      if (over) opened();
      else cancel = opened;
    } catch (error) {
      end(error);
    } finally {
      this.#openCalls--;
    }
  }

  #fail(id: Id | null, error: unknown, input: unknown): void {
    const { services, requestId } = this.#call;
    const log = logAbout(services.runtime.log, { requestId, matchId: matchIdIn(input) });
    this.send(errorFrame(id, toArenaError(error, log)));
  }

  #hangUp(): AbortSignal {
    if (this.#ended) return AbortSignal.abort();
    if (!this.#hungUp) setMaxListeners(0, (this.#hungUp = new AbortController()).signal);
    return this.#hungUp.signal;
  }
}
