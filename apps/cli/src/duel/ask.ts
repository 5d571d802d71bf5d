import type { AnyTurn } from '../bots/bot-file.ts';
import type { Contender } from './contender.ts';
import { late, threw, type Fault } from './fault.ts';

type Question = Omit<AnyTurn, 'deadline' | 'signal'>;
type Answer = { choice: unknown } | Fault;

/** The SDK's turn. Its deadline and signal are made on demand, as few bots read them. */
class Turn implements AnyTurn {
  // These are own properties, so that `{ ...turn }` keeps them. Turns share the getters, because new ones are slow.
  static readonly #DEADLINE = {
    enumerable: true,
    get(this: Turn): Date {
      return (this.#deadline ??= new Date(Date.now() + this.#due - performance.now()));
    },
  };
  static readonly #SIGNAL = {
    enumerable: true,
    get(this: Turn): AbortSignal {
      return (this.#controller ??= new AbortController()).signal;
    },
  };

  matchId: string;
  seat: number;
  view: unknown;
  legal: AnyTurn['legal'];
  declare deadline: Date;
  declare signal: AbortSignal;
  readonly #due: number;
  #deadline: Date | undefined;
  #controller: AbortController | undefined;

  constructor({ matchId, seat, view, legal }: Question, due: number) {
    this.matchId = matchId;
    this.seat = seat;
    this.view = copy(view);
    this.legal = copy(legal);
    this.#due = due;
    Object.defineProperty(this, 'deadline', Turn.#DEADLINE);
    Object.defineProperty(this, 'signal', Turn.#SIGNAL);
  }

  static miss(turn: Turn, seconds: number): Fault {
    const fault = late(seconds);
    (turn.#controller ??= new AbortController()).abort(
      new Error(`Your bot missed its deadline: ${fault.message}`),
    );
    return fault;
  }
}

/** Returns a promise only if the bot does, because an await costs more than a move. */
export function ask(bot: Contender, question: Question, seconds: number): Answer | Promise<Answer> {
  const due = performance.now() + seconds * 1000;
  const turn = new Turn(question, due);
  let answer: Answer;
  try {
    const choice = bot.choose(turn);
    if (isThenable(choice)) return waitFor(choice, turn, due, seconds);
    answer = { choice };
  } catch (error) {
    answer = threw(error);
  }
  return !bot.untimed && performance.now() >= due ? Turn.miss(turn, seconds) : answer;
}

function waitFor(pending: PromiseLike<unknown>, turn: Turn, due: number, seconds: number): Promise<Answer> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve(Turn.miss(turn, seconds)), Math.max(0, due - performance.now()));
    void Promise.resolve(pending)
      .then((choice) => ({ choice }), threw)
      .then((answer) => {
        clearTimeout(timer);
        // A bot that blocks the thread keeps the timer from firing.
        resolve(performance.now() >= due ? Turn.miss(turn, seconds) : answer);
      });
  });
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === 'object' && value !== null && 'then' in value && typeof value.then === 'function';
}

/** A deep copy of JSON data, since views share arrays with the state. `structuredClone` is far slower. */
function copy<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copy) as T;
  const fields = { ...value };
  for (const key in fields) fields[key] = copy(fields[key]);
  return fields;
}
