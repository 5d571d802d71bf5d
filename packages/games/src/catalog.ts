import { register, type Game } from '@agent-arena/rules';
import { c4 } from './c4/index.ts';
import { chess } from './chess/index.ts';
import { evenOdd } from './even-odd/index.ts';
import { go, go19 } from './go/index.ts';
import { mana } from './mana/index.ts';
import type { ManaSeatView } from './mana/view.ts';
import { rps } from './rps/index.ts';
import { ttt } from './ttt/index.ts';
import { undercover } from './undercover/index.ts';

/** The built-in games. The first is the default wherever a caller names no game. */
export const catalog = {
  rps,
  ttt,
  c4,
  chess,
  go,
  go19,
  even_odd: evenOdd,
  undercover,
  mana,
} satisfies Record<string, Game<unknown, unknown, unknown, unknown, unknown>>;

export type GameId = keyof typeof catalog;

type TypesOf<G> =
  G extends Game<infer _State, infer Move, infer View, infer _Options, infer Choice>
    ? { move: Move; view: View; choice: Choice }
    : never;

/** The id of a built-in game, or of a plugin. Editors still suggest the built-in ones. */
export type AnyGameId = GameId | (string & {});

/** A client has no copy of a plugin, so it knows only this much of its types. */
interface PluginTypes {
  move: string;
  view: Record<string, unknown>;
  /** With a plain `string` or `unknown` here, TypeScript would widen the literal moves of the built-in games. */
  choice: (string & {}) | number | boolean | object;
}

type TypesFor<Id> = Id extends GameId ? TypesOf<(typeof catalog)[Id]> : PluginTypes;

export type ViewOf<Id extends AnyGameId> = TypesFor<Id>['view'];
/** A player's view. In some games more is known about it than about a spectator's. */
export type SeatViewOf<Id extends AnyGameId> = Id extends 'mana' ? ManaSeatView : ViewOf<Id>;
export type MoveOf<Id extends AnyGameId> = TypesFor<Id>['move'];
/** What a bot returns. It is the move itself, except in games with commit and reveal. */
export type ChoiceOf<Id extends AnyGameId> = TypesFor<Id>['choice'];

export const games = register(new Map(), Object.values(catalog));
