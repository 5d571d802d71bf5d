import { GameFault, isRefusal, type Game } from '../game.ts';
import { inspected } from '../plugin/guard.ts';
import { digest, pick, seededRandom } from '../random.ts';
import { advance, open, type Entry, type Opening, type Position } from '../referee.ts';
import { DEFAULT_TIMING } from '../timing.ts';

export interface Playout {
  opening: Opening;
  entries: Entry[];
  /** The opening position, then one after each entry. */
  positions: Position[];
}

/** The position after a seat's choice, with the commit and reveal made for it. `who` is blamed for a refusal. */
export function afterChoice(
  game: Game,
  position: Position,
  seat: number,
  choice: unknown,
  who: string,
): [Entry, Position] {
  const refused = (why?: string): GameFault =>
    new GameFault(`${who} ${JSON.stringify(choice)}, which the game refuses: ${why}`);
  const raw = game.commitReveal?.move(game.view(position.state, seat), `secret ${seat}`, choice) ?? choice;
  const { data: move, error } = game.moveSchema.safeParse(raw);
  if (error) throw refused(error.issues[0]?.message);
  const entry: Entry = { type: 'move', at: position.at + 1, seat, turn: position.turns[seat] ?? 0, move };
  const next = inspected(game, () => advance(game, position, entry), position);
  if (isRefusal(next)) throw refused(next.message);
  return [entry, next];
}

export function afterEntry(game: Game, position: Position, entry: Entry): Position {
  const next = inspected(game, () => advance(game, position, entry), position);
  if (isRefusal(next))
    throw new GameFault(`an entry that was accepted before is now refused: ${next.message}`);
  return next;
}

/**
 * A seeded game of random legal moves. Where moves cannot be listed, the weakest house bot makes them.
 * @param lateShare The share of turns in which the deadline passes instead.
 */
export function playout(game: Game, seed: string, lateShare = 0): Playout {
  const random = seededRandom(seed);
  const seats = game.seats.min + Math.floor(random() * (game.seats.max - game.seats.min + 1));
  const opening = {
    seed: digest(seed),
    seats,
    options: game.options(DEFAULT_TIMING, random, 'match-0'),
    at: 0,
  };
  let position = inspected(game, () => open(game, opening));
  const played: Playout = { opening, entries: [], positions: [position] };

  while (!position.outcome) {
    const toAct = position.turns.flatMap((turn, seat) => (turn === null ? [] : seat));
    let entry: Entry = { type: 'deadline', at: position.deadline ?? 0 };
    if (toAct.length > 0 && random() >= lateShare) {
      const seat = pick(toAct, random);
      const legal = game.legal(position.state, seat);
      const choice = legal
        ? pick(legal, random)
        : game.house.choose(game.view(position.state, seat), game.house.levels[0] ?? '', random, legal);
      [entry, position] = afterChoice(
        game,
        position,
        seat,
        choice,
        legal ? 'legal lists' : 'the house plays the illegal move',
      );
    } else position = afterEntry(game, position, entry);
    played.entries.push(entry);
    played.positions.push(position);
  }
  return played;
}
