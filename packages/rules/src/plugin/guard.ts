import type { ZodType } from 'zod';
import { GameFault, isRefusal, type Game, type Refusal, type Step } from '../game.ts';
import type { Position } from '../referee.ts';
import type { Timing } from '../timing.ts';
import {
  asClock,
  asEvents,
  asFields,
  asList,
  asOutcome,
  asPicture,
  asRefusal,
  asSeats,
  asText,
  sealed,
  silence,
  storable,
} from './values.ts';

/** Runs `work`, and interrupts it by throwing `onTimeout()` once it has run for `ms`. */
export type TimeLimit = <T>(work: () => T, ms: number, onTimeout: () => Error) => T;

/** A plugin's match that is still running after this many entries is taken never to end. */
export const MAX_ENTRIES = 5000;
const LIMIT_MS = 2000;
const SEARCH_LIMIT_MS = 10_000;
/** So many of a position's legal moves are tried against the game's own `moveSchema`. */
const SAMPLED_MOVES = 20;

/** How V8 words an attempt to change a frozen object. */
const FROZEN = /read only property|object is not extensible|Cannot delete property/;
/** The author of a board game did not write these members, so a fault names the ones that they call. */
const BOARD_NAMES: Partial<Record<string, string>> = {
  setup: 'start or judge',
  move: 'play or judge',
  view: 'observe',
  expire: 'onTimeout',
};

const guards = new WeakMap<Game, Guard>();

/** Wraps a plugin's game, so that whatever it does wrong is thrown as a `GameFault` that names the member. */
export function guarded(game: Game, limit: TimeLimit = (work) => work()): Game {
  const guard = new Guard(game, limit);
  guards.set(guard.game, guard);
  return guard.game;
}

export const isGuarded = (game: Game): boolean => guards.has(game);

/**
 * Computes a new position. For a plugin, it also tries every member that will read that position.
 * A fault is thus found before the position is stored, and a result never depends on who happens to be watching.
 */
export function inspected<T extends Position | Refusal>(game: Game, compute: () => T, before?: Position): T {
  return guards.get(game)?.inspect(compute, before) ?? compute();
}

class Guard {
  readonly game: Game;
  #running = false;
  #inspecting = false;
  #member = '';

  constructor(
    private readonly raw: Game,
    private readonly limit: TimeLimit,
  ) {
    const { house, commitReveal, narration, prose } = raw;
    const state = (value: unknown): unknown => sealed(value, 'state');
    const call = this.#call.bind(this);
    const read = this.#read.bind(this);
    const parse = (input: unknown) =>
      call('moveSchema', () => {
        const parsed = raw.moveSchema.safeParse(input);
        if (parsed.success) sealed(parsed.data, 'move');
        return parsed;
      });

    this.game = {
      ...raw,
      moveSchema: Object.create(raw.moveSchema, { safeParse: { value: parse } }) as ZodType,
      options: (timing, ...rest) =>
        call('options', () => storable(raw.options(clocksIn(timing), ...rest) ?? {}, 'options')),
      setup: (start) => call('setup', () => state(raw.setup(sealed({ ...start }, 'options')))),
      toAct: (now) => call('toAct', () => asSeats(raw.toAct(now))),
      clock: (now) => call('clock', () => asClock(raw.clock(now))),
      move: (now, seat, move, at) =>
        call('move', () => asStep(raw.move(now, seat, sealed(move, 'move'), at))),
      expire: (...args) => call('expire', () => state(raw.expire(...args))),
      extend: raw.extend && ((...args) => call('extend', () => state(raw.extend?.(...args)))),
      forfeit: (...args) => call('forfeit', () => state(raw.forfeit(...args))),
      command: raw.command && ((...args) => call('command', () => asStep(raw.command?.(...args)))),
      outcome: (now) => call('outcome', () => storable(asOutcome(raw.outcome(now)), 'outcome')),
      view: (...args) => call('view', () => sealed(raw.view(...args), 'view')),
      legal: (...args) => call('legal', () => storable(asList(raw.legal(...args)), 'list of legal moves')),
      house: {
        ...house,
        choose: (...args) =>
          call(
            'house',
            () => sealed(house.choose(...args), "house's move"),
            house.searches ? SEARCH_LIMIT_MS : LIMIT_MS,
          ),
      },
      commitReveal: commitReveal && {
        needsChoice: (view) => call('commitReveal.needsChoice', () => commitReveal.needsChoice(view)),
        move: (...args) => call('commitReveal.move', () => commitReveal.move(...args)),
      },
      publicMove:
        raw.publicMove &&
        ((...args) => read('publicMove', null, () => sealed(raw.publicMove?.(...args), 'public move'))),
      picture: raw.picture && ((view) => read('picture', '', () => asPicture(raw.picture?.(view)))),
      narration: narration && {
        events: (...args) => read('narration.events', [], () => asEvents(narration.events(...args))),
        closing: (view) => read('narration.closing', {}, () => asFields(narration.closing(view))),
        summary: (...args) => read('narration.summary', {}, () => asFields(narration.summary(...args))),
        detail: (...args) => read('narration.detail', {}, () => asFields(narration.detail(...args))),
      },
      prose: prose && {
        draw: prose.draw && ((view) => read('prose.draw', '', () => asText(prose.draw?.(view)) ?? '')),
        ask: prose.ask && ((view) => read('prose.ask', '', () => asText(prose.ask?.(view)) ?? '')),
        choices:
          prose.choices &&
          ((view) => read('prose.choices', [], () => sealed(asList(prose.choices?.(view)), 'choices') ?? [])),
        read: prose.read && ((...args) => read('prose.read', undefined, () => prose.read?.(...args))),
      },
    };
  }

  inspect<T extends Position | Refusal>(compute: () => T, before?: Position): T {
    this.#inspecting = true;
    try {
      return this.#limited(LIMIT_MS, () => {
        const next = compute();
        if (!isRefusal(next)) tryReaders(this.game, next, before);
        return next;
      });
    } finally {
      this.#inspecting = false;
    }
  }

  /** Starting a time limit costs more than most calls do, so nested calls share the outermost one. */
  #limited<T>(ms: number, work: () => T): T {
    if (this.#running) return work();
    this.#running = true;
    try {
      return this.limit(
        work,
        ms,
        () => new GameFault(`${this.#member} did not return within ${ms / 1000} s. It may loop for ever`),
      );
    } finally {
      this.#running = false;
    }
  }

  #call<T>(member: string, work: () => T, ms = LIMIT_MS): T {
    const name = (this.#member = (this.raw.board && BOARD_NAMES[member]) || member);
    return this.#limited(ms, () => {
      try {
        return work();
      } catch (cause) {
        const text = cause instanceof Error ? cause.message : String(cause);
        if (cause instanceof GameFault)
          throw name.split(' or ').some((each) => text.startsWith(each))
            ? cause
            : new GameFault(`after ${name}, ${text}`);
        const deed =
          cause instanceof TypeError && FROZEN.test(text)
            ? 'changes its arguments, and must make a copy'
            : 'threw';
        throw new GameFault(`${name} ${deed}: ${text}`, { cause });
      }
    });
  }

  /** Calls a member that only presents the game. Outside an inspection its failure must not spoil a whole page. */
  #read<T>(member: string, fallback: NoInfer<T>, work: () => T): T {
    try {
      return this.#call(member, work);
    } catch (error) {
      if (this.#inspecting) throw error;
      return fallback;
    }
  }
}

/** The server's `Timing` is its whole settings object, of which a plugin needs only the clocks. */
function clocksIn(timing: Timing): Timing {
  return Object.fromEntries(
    Object.entries(timing).filter(([name]) => name.endsWith('Sec')),
  ) as unknown as Timing;
}

function asStep(step: Step<unknown> | Refusal | undefined): Step<unknown> | Refusal {
  silence(step);
  if (typeof step === 'object' && step !== null && isRefusal(step)) return asRefusal(step);
  if (typeof step !== 'object' || step === null || !('state' in step))
    throw new GameFault('the answer is neither { state } nor a refusal');
  return { state: sealed(step.state, 'state'), penalty: step.penalty && asRefusal(step.penalty) };
}

function tryReaders(game: Game, { state, seq, turns, outcome }: Position, before?: Position): void {
  if (outcome && seq === 0) throw new GameFault('the game is over before the first move');
  if (!outcome && seq >= MAX_ENTRIES)
    throw new GameFault(`the game never ends: it was still going after ${MAX_ENTRIES} moves`);
  for (const [name, list] of Object.entries(outcome ?? {})) {
    if (Array.isArray(list) && list.length !== turns.length)
      throw new GameFault(`outcome.${name} must have one item for each of the ${turns.length} seats`);
  }
  if (!outcome && game.toAct(state).some((seat) => seat >= turns.length))
    throw new GameFault(`toAct names a seat that does not exist: there are ${turns.length}, counted from 0`);

  for (const audience of game.sharedView ? [null] : [null, ...turns.keys()]) {
    const view = game.view(state, audience);
    game.picture?.(view);
    game.prose?.draw?.(view);
    game.narration?.events(before ? game.view(before.state, audience) : view, view, null);
    game.narration?.detail(view, turns.map(String));
    if (audience === null) game.narration?.summary(view, null);
    if (outcome) game.narration?.closing(view);
  }
  for (const [seat, turn] of turns.entries()) if (turn !== null) tryTurn(game, state, seat);
}

/** A seat that could not move would lose on time, through no fault of its own. */
function tryTurn(game: Game, state: unknown, seat: number): void {
  const legal = game.legal(state, seat);
  if (legal?.length === 0)
    throw new GameFault(`seat ${seat} must move but has no legal move, and the game has not ended`);
  for (const move of legal?.slice(0, SAMPLED_MOVES) ?? []) {
    const written = JSON.stringify(move);
    if (JSON.stringify(game.moveSchema.safeParse(move).data) === written) continue;
    const why = game.board ? 'moves must be short strings' : 'moveSchema must accept it unchanged';
    throw new GameFault(`the legal move ${written} could not be played: ${why}`);
  }
  if (!game.prose && !game.commitReveal) return;
  const view = game.view(state, seat);
  if (game.commitReveal?.needsChoice(view) === false) return;
  game.prose?.ask?.(view);
  game.prose?.choices?.(view);
}
