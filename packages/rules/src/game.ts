import type { ZodType } from 'zod';
import type { Random } from './random.ts';
import type { Timing } from './timing.ts';

/** A seat's index, or null for a spectator. */
export type Audience = number | null;

export type Verdict = 'WIN' | 'LOSE' | 'DRAW';

export interface Outcome {
  /** One verdict for each seat. It is null for a void match, which is in nobody's record. */
  verdicts: Verdict[] | null;
  /** Why the match ended early; null after a normal end. */
  reason: string | null;
  scores?: number[];
  /** Rating points that each seat loses outside the Elo formula. */
  penalties?: number[];
  /** A set of counters for each seat. The ladder adds them up over an agent's matches. */
  tallies?: Record<string, number>[];
}

/** The deadline restarts whenever `key` changes. */
export interface GameClock {
  key: string | number;
  seconds: number;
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
  choose(view: View, level: string, random: Random, legal?: readonly unknown[] | null): Choice;
}

/** Turns views into events and summaries. It is never handed the state, so it cannot leak a secret. */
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

/** The part of a replay that an export format is written from. */
export interface GameRecord {
  matchId: string;
  mode: string;
  startedAt: string;
  seats: readonly { name: string }[];
  ratings: readonly { before: number }[] | null;
  entries: readonly { type: string; move?: unknown }[];
  result: { verdicts: Verdict[] | null; reason: string | null; scores: number[] | null };
}

/** What any game says about itself, whether it is a full `Game` or made by `boardGame`. */
export interface GameFacts<View> {
  id: string;
  title: string;
  /** The rules in words, for people and language models. */
  rules: string;
  /** Raise it whenever a stored match could play out differently. The default is 1. */
  version?: number;
  /** Earlier versions of this game. Matches that began under one of them are read and finished under it. */
  earlier?: readonly Game[];
  /** Labels a replay with the earliest version that gives the same result, so that older verifiers accept it. */
  replaysAsEarlier?: boolean;
  /** Draws a view as SVG text. The site shows it as an image. */
  picture?(view: View): string;
  prose?: Prose<View>;
  /** The game's standard file format, for `arena export --format`. */
  notation?: { format: string; write(record: GameRecord): string };
  /** The protocol that existing engines for this game speak. */
  engine?: 'uci' | 'gtp';
  /** How many random moves open each pair of games in a duel. The default depends on the number of first moves. */
  openingPlies?: number;
}

/** The game has broken its contract. The arena ends the match unrated, and gives this message as the cause. */
export class GameFault extends Error {
  override readonly name = 'GameFault';
}

/** Pure functions over JSON state. None may change its arguments. Times are epoch milliseconds. */
export interface Game<
  State = unknown,
  Move = unknown,
  View = unknown,
  Options = unknown,
  Choice = Move,
> extends GameFacts<View> {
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
  /** Called when an outage restarts the open deadline. A game with a longer clock gives the lost time back here. */
  extend?(state: State, at: number): State;
  forfeit(state: State, seat: number, reason: string, at: number): State;
  /** Carries out a host's command, such as ending a phase early. */
  command?(state: State, command: string, at: number): Step<State> | Refusal;
  outcome(state: State): Outcome | null;

  view(state: State, audience: Audience): View;
  /** Declares that every audience has the same view, so that the arena may encode it once for all of them. */
  sharedView?: boolean;
  /** Set by `boardGame`. Every view is then also a `BoardView`. */
  board?: boolean;
  /** Null where the moves cannot be listed. */
  legal(state: State, seat: number): readonly Move[] | null;
  /** What the public replay keeps of a move, given the final state. By default, all of it. */
  publicMove?(move: Move, seat: number, final: State): Move;

  house: House<View, Choice>;
  commitReveal?: CommitReveal<Move, View, Choice>;
  narration?: Narration<View>;
}

export const REFUSAL_CODES = [
  'INVALID_MOVE',
  'NOT_YOUR_TURN',
  'MATCH_OVER',
  'MATCH_NOT_IN_READY_CHECK',
  'ROUND_NOT_ACTIVE',
  'ALREADY_READY',
  'ALREADY_COMMITTED',
  'ALREADY_REVEALED',
  'HASH_MISMATCH',
] as const;

export type RefusalCode = (typeof REFUSAL_CODES)[number];

export interface Refusal {
  refused: RefusalCode;
  message: string;
  details?: Record<string, unknown>;
}

export function refuse(refused: RefusalCode, message: string, details?: Record<string, unknown>): Refusal {
  return { refused, message, details };
}

export function isRefusal(value: object): value is Refusal {
  return 'refused' in value;
}
