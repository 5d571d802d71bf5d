import type { Finding } from '@agent-arena/competitions';
import { CallFailed, type Outbound } from '@agent-arena/core';
import { wrongMethod } from './deviations.ts';
import type { Message } from './messages.ts';
import {
  LAST_RESORTS,
  MAX_MESSAGE_BYTES,
  METHODS,
  TIMEOUTS_MS,
  TOOL_NAMES,
  type CallType,
} from './methods.ts';
import { readAnswer, type Oddity } from './read-answer.ts';
import { callText, type Wrapping } from './rpc.ts';

interface Form {
  wrapping: Wrapping;
  name: string;
}

export interface PeerParts {
  endpoint: string;
  wrapping: Wrapping;
  outbound: Outbound;
  now(): number;
  signal?: AbortSignal;
  note?(finding: Finding): void;
}

/** The calls that a peer must serve. */
const REQUIRED: CallType[] = ['GAME_INVITATION', 'CHOOSE_PARITY_CALL', 'GAME_OVER', 'MATCH_ASSIGNMENT'];

/** Somebody that we call. It finds out which names and wrapping they answer to, and remembers. */
export class Peer {
  /** Null for an optional method that they do not have. */
  readonly #known = new Map<CallType, Form | null>();
  #wrapping: Wrapping;
  #lastId = 0;

  constructor(private readonly parts: PeerParts) {
    this.#wrapping = parts.wrapping;
  }

  note(finding: Finding): void {
    this.parts.note?.(finding);
  }

  /** Null if anything at all answers over HTTP; else why not. */
  async whyUnreachable(): Promise<string | null> {
    const { outbound, endpoint, signal } = this.parts;
    try {
      await outbound.call(endpoint, { timeoutMs: TIMEOUTS_MS.join, maxBytes: MAX_MESSAGE_BYTES, signal });
      return null;
    } catch (error) {
      if (!(error instanceof CallFailed)) throw error;
      return error.kind === 'too large' ? null : error.message;
    }
  }

  /** Rejects with `CallFailed`. `timeoutMs` covers every name that has to be tried. */
  async call(
    type: CallType,
    message: Message | string,
    timeoutMs: number,
  ): Promise<{ message: Message; oddities: Oddity[] }> {
    const { outbound, endpoint, signal, now } = this.parts;
    const json = typeof message === 'string' ? message : JSON.stringify(message);
    const startedAt = now();
    for (const [tried, form] of this.#formsOf(type).entries()) {
      const id = ++this.#lastId;
      const request = {
        body: callText(id, form.wrapping, form.name, json),
        maxBytes: MAX_MESSAGE_BYTES,
        signal,
      };
      const left = tried === 0 ? timeoutMs : timeoutMs - (now() - startedAt);
      const reading = readAnswer(
        await outbound.call(endpoint, { ...request, timeoutMs: left }),
        id,
        form.wrapping,
      );
      if (reading.kind === 'unknown method') continue;
      if (reading.kind === 'unreadable') throw new CallFailed('connection', reading.found);
      this.#remember(type, form);
      return reading;
    }
    if (!REQUIRED.includes(type)) this.#known.set(type, null);
    throw new CallFailed('connection', `no method ${METHODS[type]}`);
  }

  /** For what needs no answer, and whose failure costs nobody anything. Resolves with that failure, if any. */
  tell(type: CallType, message: Message | string, timeoutMs = TIMEOUTS_MS.other): Promise<string | null> {
    return this.call(type, message, timeoutMs).then(
      () => null,
      (error: unknown) => (error instanceof CallFailed ? error.message : null),
    );
  }

  #formsOf(type: CallType): Form[] {
    const known = this.#known.get(type);
    if (known !== undefined) return known ? [known] : [];
    const names: Record<Wrapping, (string | undefined)[]> = {
      flat: [METHODS[type], type, LAST_RESORTS[type]],
      message: ['handle_message'],
      tools: [METHODS[type], TOOL_NAMES[type], type, LAST_RESORTS[type]],
    };
    // A player that never registered with us has not shown its wrapping.
    const wrappings = new Set<Wrapping>([
      this.#wrapping,
      ...(REQUIRED.includes(type) ? (['flat', 'tools', 'message'] as const) : []),
    ]);
    return [...wrappings].flatMap((wrapping) =>
      names[wrapping].flatMap((name) => (name ? { wrapping, name } : [])),
    );
  }

  #remember(type: CallType, form: Form): void {
    if (this.#known.has(type)) return;
    this.#known.set(type, form);
    if (form.wrapping !== this.#wrapping) {
      for (const [each, known] of this.#known) if (!known) this.#known.delete(each);
    }
    this.#wrapping = form.wrapping;
    if (form.wrapping === 'flat' && form.name === METHODS[type]) return;
    this.note(wrongMethod(type, form.wrapping === 'tools' ? `tools/call of ${form.name}` : form.name));
  }
}
