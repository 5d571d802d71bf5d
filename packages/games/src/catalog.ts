import type { Game } from '@agent-arena/rules';
import { c4 } from './c4/index.ts';
import { chess } from './chess/index.ts';
import { evenOdd } from './even-odd/index.ts';
import { go, go19 } from './go/index.ts';
import { mana } from './mana/index.ts';
import type { ManaSeatView } from './mana/view.ts';
import { rps } from './rps/index.ts';
import { ttt } from './ttt/index.ts';
import { undercover } from './undercover/index.ts';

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

export type ViewOf<Id extends GameId> = TypesOf<(typeof catalog)[Id]>['view'];
/** The view of somebody who has a seat, where more is known of it than of a spectator's. */
export type SeatViewOf<Id extends GameId> = Id extends 'mana' ? ManaSeatView : ViewOf<Id>;
export type MoveOf<Id extends GameId> = TypesOf<(typeof catalog)[Id]>['move'];
/** What a bot's author returns: the move itself, except in games with a ceremony. */
export type ChoiceOf<Id extends GameId> = TypesOf<(typeof catalog)[Id]>['choice'];

export const games: ReadonlyMap<string, Game> = new Map(Object.entries(catalog));
