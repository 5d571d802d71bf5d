import { digest } from '../digest.ts';
import type { Game, Timing } from '../game.ts';
import { pick, seededRandom } from '../random.ts';
import { open, reapply, type Entry, type Opening, type Position } from '../referee.ts';

export const TIMING: Timing = {
  readyCheckSec: 30,
  commitSec: 30,
  revealSec: 15,
  roundIntervalSec: 5,
  moveTimeoutSec: 15,
};

const MAX_ENTRIES = 5000;

export interface Playout {
  opening: Opening;
  entries: Entry[];
  /** What each seat gave its game's ceremony. */
  secrets: string[];
  /** The opening position, then one after each entry. */
  positions: Position[];
}

/** A seeded game of random legal moves, or the weakest house bot's where moves cannot be listed. */
export function playout(game: Game, seed: string, lateShare = 0): Playout {
  const random = seededRandom(seed);
  const seats = game.seats.min + Math.floor(random() * (game.seats.max - game.seats.min + 1));
  const opening = { seed: digest(seed), seats, options: game.options(TIMING, random), at: 0 };
  let position = open(game, opening);
  const played: Playout = {
    opening,
    secrets: position.turns.map((_, seat) => `${seed}:${seat}`),
    entries: [],
    positions: [position],
  };

  while (!position.outcome) {
    if (played.entries.length > MAX_ENTRIES) throw new Error(`${game.id} does not end with seed ${seed}`);
    const turns = position.turns.flatMap((turn, seat) => (turn === null ? [] : { seat, turn }));
    let entry: Entry = { type: 'deadline', at: position.deadline ?? 0 };
    if (turns.length > 0 && random() >= lateShare) {
      const { seat, turn } = pick(turns, random);
      const view = game.view(position.state, seat);
      const legal = game.legal(position.state, seat);
      const choice = legal
        ? pick(legal, random)
        : game.house.choose(view, game.house.levels[0] ?? '', random);
      const move = game.commitReveal
        ? game.commitReveal.move(view, played.secrets[seat] ?? '', choice)
        : choice;
      entry = { type: 'move', at: position.at + 1, seat, turn, move: game.moveSchema.parse(move) };
    }
    position = reapply(game, position, entry);
    played.entries.push(entry);
    played.positions.push(position);
  }
  return played;
}
