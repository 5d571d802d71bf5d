import { CallFailed, type Outbound } from '@agent-arena/core';
import { wrongMethod } from '../conformance/deviations.ts';
import type { Finding } from '../conformance/findings.ts';
import type { Message } from './messages.ts';
import {
  LAST_RESORTS,
  MAX_MESSAGE_BYTES,
  METHODS,
  TIMEOUTS_MS,
  TOOL_NAMES,
  type CallType,
} from './methods.ts';
import { acceptanceIn, choiceIn, readAnswer, type Answer, type Reading } from './read-answer.ts';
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
  /** Whether the league gave this token to the peer. Without it, any token will do. */
  ownsToken?(token: string): Promise<boolean>;
}

/** The peer got the call, and answered it with an error. */
class CallRefused extends CallFailed {
  /** @param errors The first error that each wrapping got. */
  constructor(readonly errors: Map<Wrapping, string>) {
    super('connection', summarise(errors));
  }
}

/** The calls that a peer need not serve. */
const OPTIONAL: CallType[] = [
  'ROUND_ANNOUNCEMENT',
  'LEAGUE_STANDINGS_UPDATE',
  'ROUND_COMPLETED',
  'LEAGUE_COMPLETED',
  'GAME_ERROR',
];
const WRAPPINGS: Wrapping[] = ['flat', 'message', 'tools'];

const isNotice = (type: CallType): boolean => type === 'GAME_OVER' || OPTIONAL.includes(type);

/** Whether an answer shows that the peer understood the call. */
function understood(type: CallType, { message, complaint }: Answer): boolean {
  if (type === 'GAME_INVITATION') return acceptanceIn(message) !== undefined;
  if (type === 'CHOOSE_PARITY_CALL') return choiceIn(message) !== undefined;
  return !isNotice(type) || !complaint;
}

/** A bare status counts as a join, but it is also what many players answer to a method that they do not have. */
function mayBeCatchAll(type: CallType, { wrapping }: Form, { message }: Answer): boolean {
  return type === 'GAME_INVITATION' && wrapping !== 'flat' && message.accept === undefined;
}

/**
 * A player, referee or manager that we call. This class finds out which method names and wrapping it understands,
 * and remembers them.
 */
export class Peer {
  /** The form that worked for each call. Null marks an optional method that the peer lacks. */
  readonly #known = new Map<CallType, Form | null>();
  #wrapping: Wrapping;
  /**
   * Whether the peer has answered a question in that wrapping. A notice proves nothing, since many acknowledge any
   * call.
   */
  #wrappingProven = false;
  /** Refused notices are reported only once the wrapping is proven, since we may have used the wrong one. */
  readonly #refused = new Map<CallType, CallRefused>();
  #lastId = 0;

  constructor(private readonly parts: PeerParts) {
    this.#wrapping = parts.wrapping;
  }

  note(finding: Finding): void {
    this.parts.note?.(finding);
  }

  async ownsToken(token: string): Promise<boolean> {
    return (await this.parts.ownsToken?.(token)) ?? true;
  }

  /** Resolves with null if anything at all answers over HTTP, and otherwise with the cause. */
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

  /**
   * Until a form of this call has worked, an error or an answer that misses the question leads to the next form:
   * peers answer a form that they do not know with all sorts of codes, or just acknowledge it. If no form does
   * better, the first answer stands. Rejects with `CallFailed`. `timeoutMs` covers every form.
   */
  async call(type: CallType, message: Message | string, timeoutMs: number): Promise<Answer> {
    const { now, signal } = this.parts;
    const json = typeof message === 'string' ? message : JSON.stringify(message);
    const startedAt = now();
    const errors = new Map<Wrapping, string>();
    let first: { answer: Answer; form: Form } | undefined;
    for (const [tried, form] of this.#formsOf(type).entries()) {
      if (this.#wrappingProven && errors.has(this.#wrapping) && form.wrapping !== this.#wrapping) continue;
      const left = tried === 0 ? timeoutMs : timeoutMs - (now() - startedAt);
      const reading = await this.#send(form, json, left).catch((error: unknown) => {
        if (!first || !(error instanceof CallFailed) || signal?.aborted) throw error;
      });
      if (!reading) break;
      if (reading.kind === 'unknown method') continue;
      if (reading.kind === 'answer' && understood(type, reading)) {
        if (!mayBeCatchAll(type, form, reading)) {
          this.#remember(type, form);
          return reading;
        }
        if (!first || !understood(type, first.answer)) first = { answer: reading, form };
      }
      if (reading.kind === 'answer' && !reading.complaint && errors.size === 0)
        first ??= { answer: reading, form };
      const error = reading.kind === 'answer' ? reading.complaint : reading.found;
      if (error && !errors.has(form.wrapping)) errors.set(form.wrapping, error);
    }
    if (first) {
      if (understood(type, first.answer)) this.#remember(type, first.form);
      return first.answer;
    }
    if (errors.size > 0) throw new CallRefused(errors);
    // A player that was restarted with other methods is asked in every form again.
    if (OPTIONAL.includes(type)) this.#known.set(type, null);
    else this.#known.delete(type);
    throw new CallFailed('connection', `no method ${METHODS[type]}`);
  }

  /** Sends a notice. It needs no answer, and a failure costs the peer nothing. This never rejects. */
  async tell(type: CallType, message: Message | string, timeoutMs = TIMEOUTS_MS.other): Promise<void> {
    try {
      await this.call(type, message, timeoutMs);
    } catch (error) {
      if (error instanceof CallRefused) {
        this.#refused.set(type, error);
        this.#reportRefusals();
      } else if (error instanceof CallFailed && !OPTIONAL.includes(type)) {
        const expected = `should come within ${timeoutMs / 1000} s`;
        this.note({ message: type, subject: 'answer', found: error.message, expected });
      }
    }
  }

  async #send({ wrapping, name }: Form, json: string, timeoutMs: number): Promise<Reading> {
    const { outbound, endpoint, signal } = this.parts;
    const id = ++this.#lastId;
    const request = {
      body: callText(id, wrapping, name, json),
      maxBytes: MAX_MESSAGE_BYTES,
      signal,
      timeoutMs,
    };
    const reading = readAnswer(await outbound.call(endpoint, request), id, wrapping);
    if (reading.kind === 'unreadable') throw new CallFailed('connection', reading.found);
    return reading;
  }

  #reportRefusals(): void {
    if (!this.#wrappingProven) return;
    const expected = 'should be a result, such as {"status": "ACK"}';
    for (const [message, { errors }] of this.#refused) {
      const found = errors.get(this.#wrapping);
      if (found) this.note({ message, subject: 'answer', found, expected });
    }
    this.#refused.clear();
  }

  /**
   * Lists the forms to try: the right name in each wrapping, then the message type as the name, then the last
   * resort.
   */
  #formsOf(type: CallType): Form[] {
    const known = this.#known.get(type);
    if (known !== undefined) return known ? [known] : [];
    const wrappings = [...new Set([this.#wrapping, ...WRAPPINGS])];
    const named = (name: string | undefined, among: Wrapping[]): Form[] =>
      name
        ? among.map((wrapping) => ({ wrapping, name: wrapping === 'message' ? 'handle_message' : name }))
        : [];
    const byName = wrappings.filter((wrapping) => wrapping !== 'message');
    const forms = [
      ...named(METHODS[type], wrappings),
      ...named(TOOL_NAMES[type], ['tools']),
      ...named(type, byName),
      ...named(LAST_RESORTS[type], byName),
    ];
    if (!this.#wrappingProven) return forms;
    const proven = forms.filter(({ wrapping }) => wrapping === this.#wrapping);
    return OPTIONAL.includes(type) ? proven : [...new Set([...proven, ...forms])];
  }

  #remember(type: CallType, form: Form): void {
    if (this.#known.has(type)) return;
    if (!isNotice(type)) {
      for (const [each, known] of this.#known)
        if (isNotice(each) && known?.wrapping !== form.wrapping) this.#known.delete(each);
      this.#wrapping = form.wrapping;
      this.#wrappingProven = true;
      this.#reportRefusals();
    }
    // A notice that was taken in another wrapping may only have met a handler that acknowledges everything.
    if (form.wrapping !== this.#wrapping && OPTIONAL.includes(type)) return;
    this.#known.set(type, form);
    // We chose the wrapping of the registration ourselves, so its success does not show that a flat call would fail.
    const ourChoice = form.wrapping === 'flat' || form.wrapping === this.parts.wrapping;
    if (ourChoice && (form.name === METHODS[type] || form.wrapping === 'message')) return;
    this.note(wrongMethod(type, form.wrapping === 'tools' ? `tools/call of ${form.name}` : form.name));
  }
}

/** Quotes the first error. It adds any different error from another wrapping, since the peer may speak that one. */
function summarise(errors: Map<Wrapping, string>): string {
  const HOW = { flat: 'flat', message: 'to handle_message', tools: 'to tools/call' };
  const texts = [...errors.values()];
  return [...errors]
    .filter(([, error], index) => texts.indexOf(error) === index)
    .map(([wrapping, error], index) => (index === 0 ? error : `sent ${HOW[wrapping]}, ${error}`))
    .join('; ');
}
