import type { ZodType } from 'zod';
import type { Random } from './random.ts';
import type { Refusal } from './refusal.ts';

/** A seat's index, or null for a spectator. */
export type Audience = number | null;

export type Verdict = 'WIN' | 'LOSE' | 'DRAW';

export interface Outcome {
  /** One a seat. Null for a void match, which is in nobody's record. */
  verdicts: Verdict[] | null;
  /** Why the match ended early; null after a normal end. */
  reason: string | null;
  scores?: number[];
  /** Rating points that each seat loses outside the Elo formula. */
  penalties?: number[];
  /** Counters, one set a seat, that the ladder adds up over an agent's matches. */
  tallies?: Record<string, number>[];
}

/** The deadline restarts whenever `key` changes. */
export interface GameClock {
  key: string | number;
  seconds: number;
}

/** The arena's clocks, in seconds. A game copies those it needs into its logged options. */
export interface Timing {
  readyCheckSec: number;
  commitSec: number;
  revealSec: number;
  roundIntervalSec: number;
  moveTimeoutSec: number;
  speakSec?: number;
  voteSec?: number;
  manaRoundSec?: number;
  manaMatchSec?: number;
}

export interface Step<State> {
  state: State;
  /** Set when the move is stored and counts against its player, as a false reveal does. */
  penalty?: Refusal;
}

export interface GameEvent {
  type: string;
  data: object;
}

/** Makes the raw moves (ready, commit, reveal) for a player who only chooses. */
export interface CommitReveal<Move, View, Choice> {
  needsChoice(view: View): boolean;
  /** `secret` is private and the same all match, so that a restarted player can still reveal. */
  move(view: View, secret: string, choice: Choice | undefined): Move;
}

export interface House<View, Choice> {
  /** Weakest first. */
  levels: readonly string[];
  defaultLevel: string;
  /** Set when a choice can take more than a moment, so that the server thinks off its main thread. */
  searches?: boolean;
  choose(view: View, level: string, random: Random): Choice;
}

/** How a game is told to an audience. It is handed views and never the state, so it cannot leak. */
export interface Narration<View> {
  events(before: View, after: View, deadline: string | null): GameEvent[];
  /** Extra fields of MATCH_FINISHED. */
  closing(view: View): object;
  /** Extra fields of the match's summary. */
  summary(view: View, deadline: string | null): object;
  /** Extra fields of the match's detail. */
  detail(view: View, names: string[]): object;
}

/** The game in words, for a player who reads, such as a language model. Each part has a fallback. */
export interface Prose<View> {
  /** The position, for a seat or a spectator. Other players' text goes through `quote`. */
  draw?(view: View): string;
  /** What the seat is to send now. */
  ask?(view: View): string;
  /** What the seat may choose, in a game whose raw moves cannot be listed. */
  choices?(view: View): readonly unknown[];
  /** The choice that a loosely written answer means; undefined if that is not clear. */
  read?(answer: unknown, view: View): unknown;
}

/** Pure functions over JSON state. None may change its arguments. Times are epoch milliseconds. */
export interface Game<State = unknown, Move = unknown, View = unknown, Options = unknown, Choice = Move> {
  id: string;
  title: string;
  rules: string;
  seats: { min: number; max: number };
  moveSchema: ZodType<Move>;

  /** `random` and `matchId` are given for a real match, whose options are secret until its replay. */
  options(timing: Timing, random?: Random, matchId?: string): Options;
  setup(start: { seed: string; seats: number; options: Options; at: number }): State;
  toAct(state: State): readonly number[];
  clock(state: State): GameClock;
  /** Also called out of turn and after the end, so that a game can refuse in its own words. */
  move(state: State, seat: number, move: Move, at: number): Step<State> | Refusal;
  expire(state: State, at: number): State;
  /** The open deadline restarts after an outage. For a game with a longer clock, to give the lost time back. */
  extend?(state: State, at: number): State;
  forfeit(state: State, seat: number, reason: string, at: number): State;
  /** A host's forcing of a phase, in games that have a host. */
  command?(state: State, command: string, at: number): Step<State> | Refusal;
  outcome(state: State): Outcome | null;

  view(state: State, audience: Audience): View;
  /** Null where the moves cannot be listed. */
  legal(state: State, seat: number): readonly Move[] | null;
  /** What the public replay keeps of a move, given the final state. By default, all of it. */
  publicMove?(move: Move, seat: number, final: State): Move;

  house: House<View, Choice>;
  commitReveal?: CommitReveal<Move, View, Choice>;
  narration?: Narration<View>;
  prose?: Prose<View>;
}
