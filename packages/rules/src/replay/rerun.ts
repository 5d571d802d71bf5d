import { findVersion, versionOf, versionsIn, type Catalog } from '../catalog.ts';
import { isRefusal, type Game } from '../game.ts';
import { advance, isDue, open, type Entry, type Position } from '../referee.ts';
import type { ReplayEntry, UnsignedReplay } from './replay.ts';

export class ReplayFault extends Error {
  override readonly name = 'ReplayFault';

  /** @param place A path in the document, such as `entries[3]`. */
  constructor(
    readonly place: string,
    cause: string,
  ) {
    super(`${place}: ${cause}`);
  }
}

/** Runs a replay's entries through the rules. Gives the opening position and one after each entry. */
export function rerun(
  replay: UnsignedReplay,
  catalog: Catalog,
): { game: Game; entries: Entry[]; positions: Position[] } {
  const game = rulesFor(replay, catalog);
  const seats = replay.seats.length;
  if (seats < game.seats.min || seats > game.seats.max)
    throw new ReplayFault('seats', `${game.id} is not for ${seats}`);

  const { seed, options, startedAt } = replay;
  let position = blame('options', () => open(game, { seed, seats, options, at: Date.parse(startedAt) }));
  const positions = [position];
  const entries = replay.entries.map((entry): Entry => ({ ...entry, at: Date.parse(entry.at) }));
  for (const [index, entry] of entries.entries())
    positions.push((position = blame(`entries[${index}]`, () => step(game, position, entry))));
  return { game, entries, positions };
}

function rulesFor({ game: id, gameVersion = 1 }: UnsignedReplay, catalog: Catalog): Game {
  const game = findVersion(catalog, id, gameVersion);
  if (game) return game;
  const known = versionsIn(catalog, id).map(versionOf);
  const loaded =
    known.length > 0
      ? `only version ${known.join(' and ')} is loaded`
      : `the loaded games are ${[...catalog.keys()].join(', ')}`;
  throw new ReplayFault('game', `this replay needs version ${gameVersion} of ${id}, but ${loaded}`);
}

function step(game: Game, position: Position, entry: Entry): Position {
  if (entry.at < position.at) throw new Error('is earlier than what came before it');
  if ('seat' in entry && entry.seat >= position.turns.length)
    throw new Error(`there is no seat ${entry.seat}`);
  const due = isDue(position, entry.at);
  if (entry.type === 'deadline' && !due && !position.outcome) throw new Error('the deadline had not come');
  if ('seat' in entry && due) throw new Error('came at or after the deadline');

  const parsed = entry.type === 'move' ? game.moveSchema.safeParse(entry.move) : undefined;
  if (parsed?.error) throw new Error(`is not a move of ${game.id}`);
  const next = advance(game, position, entry.type === 'move' ? { ...entry, move: parsed?.data } : entry);
  if (isRefusal(next)) throw new Error(next.message);
  return next;
}

/** The rules trust their input, so whatever they throw on an altered file is that place's fault. */
function blame<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new ReplayFault(place, error instanceof Error ? error.message : String(error));
  }
}

export interface Frame {
  /** What spectators saw. */
  view: unknown;
  /** What led here; absent from the first frame. */
  entry?: ReplayEntry;
}

/** What spectators saw: the opening, then a frame for each entry. */
export function framesOf(replay: UnsignedReplay, catalog: Catalog): Frame[] {
  const { game, positions } = rerun(replay, catalog);
  return positions.map(({ state }, index) => ({
    view: game.view(state, null),
    entry: replay.entries[index - 1],
  }));
}
