import type { AnyTurn } from '../bots/bot-file.ts';
import type { Contender } from './contender.ts';
import { late, threw, type Fault } from './fault.ts';

type Question = Omit<AnyTurn, 'deadline' | 'signal'>;
type Answer = { choice: unknown } | Fault;

/** Gives a bot the SDK's turn. The answer is a promise only if the bot's is: awaiting costs more than a move. */
export function ask(bot: Contender, question: Question, seconds: number): Answer | Promise<Answer> {
  const due = performance.now() + seconds * 1000;
  let controller: AbortController | undefined;
  let deadline: Date | undefined;

  function miss(): Fault {
    const fault = late(seconds);
    (controller ??= new AbortController()).abort(new Error(`Your bot missed its deadline: ${fault.message}`));
    return fault;
  }
  // A bot that blocks the thread keeps a timer from firing, so the clock is read as well.
  const timed = (answer: Answer): Answer => (!bot.untimed && performance.now() >= due ? miss() : answer);

  const turn: AnyTurn = {
    matchId: question.matchId,
    seat: question.seat,
    view: copy(question.view),
    legal: copy(question.legal),
    // Made on demand, as few bots read them.
    get deadline() {
      return (deadline ??= new Date(Date.now() + due - performance.now()));
    },
    get signal() {
      return (controller ??= new AbortController()).signal;
    },
  };

  try {
    const choice = bot.choose(turn);
    if (!isThenable(choice)) return timed({ choice });
    return new Promise((resolve) => {
      const timer = setTimeout(() => resolve(miss()), Math.max(0, due - performance.now()));
      void Promise.resolve(choice)
        .then((settled) => ({ choice: settled }), threw)
        .then((answer) => {
          clearTimeout(timer);
          resolve(timed(answer));
        });
    });
  } catch (error) {
    return timed(threw(error));
  }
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
