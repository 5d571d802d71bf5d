import { z } from 'zod';
import { boardGame, type BoardRules } from './board-game.ts';
import { GameFault, type Game } from './game.ts';
import { houseOf } from './house.ts';

/** The current version of each game, by id. The first game is the arena's default. */
export type Catalog = ReadonlyMap<string, Game>;

const missingOr = (expected: string) => ({
  error: ({ input }: { input: unknown }) => (input === undefined ? 'is missing' : `must be ${expected}`),
});
const method = z.custom((value) => typeof value === 'function', missingOr('a function'));
const text = z.string(missingOr('text')).min(1, 'must not be empty');
const name = text.regex(
  /^[a-z][a-z0-9_-]{0,31}$/,
  'must be 1 to 32 lower-case letters, digits, hyphens or underscores, and start with a letter',
);
const methods = (...names: string[]) => Object.fromEntries(names.map((each) => [each, method]));
const optional = (...names: string[]) => z.object(methods(...names), 'must be an object').partial();

const house = z
  .object(
    { levels: z.array(name, missingOr('a list')), defaultLevel: text, choose: method },
    'must be a function, or { levels, defaultLevel, choose }',
  )
  .refine(
    ({ levels, defaultLevel }) => levels.includes(defaultLevel),
    'must have its defaultLevel among its levels',
  );

const facts = z.object({
  id: name,
  title: text.max(100, 'must have 100 characters at most'),
  rules: text,
  version: z.int32('must be a whole number').min(1, 'must be 1 or more').optional(),
  earlier: z.array(z.unknown(), 'must be a list of games').optional(),
  house: z.preprocess((given) => (typeof given === 'function' ? undefined : given), house.optional()),
  picture: method.optional(),
  prose: optional('draw', 'ask', 'choices', 'read').optional(),
  notation: z.object({ format: name, write: method }).optional(),
  engine: z.enum(['uci', 'gtp'], 'must be uci or gtp').optional(),
  openingPlies: z.int('must be a whole number').min(0, 'must be 0 or more').optional(),
});

const BOARD_MEMBERS = ['start', 'play', 'judge', 'observe'];
const GAME_MEMBERS = [
  'options',
  'setup',
  'toAct',
  'clock',
  'move',
  'expire',
  'forfeit',
  'outcome',
  'view',
  'legal',
];
const SEATS = 'must be { min, max }, from 2 to 100';
const seatCount = z.int(SEATS).min(2, SEATS).max(100, SEATS);

const boardShape = facts.extend({ ...methods(...BOARD_MEMBERS), ...optional('onTimeout').shape });
const gameShape = facts.extend({
  ...methods(...GAME_MEMBERS),
  ...optional('extend', 'command', 'publicMove').shape,
  seats: z
    .object({ min: seatCount, max: seatCount }, missingOr('{ min, max }'))
    .refine(({ min, max }) => min <= max, SEATS),
  moveSchema: z.object({ safeParse: method }, missingOr('a zod schema')),
  commitReveal: z.object(methods('needsChoice', 'move')).optional(),
  narration: z.object(methods('events', 'closing', 'summary', 'detail')).optional(),
});

/** Checks a `Game`, or the argument of `boardGame`, and fills in what it may leave out. */
function toGame(definition: unknown): Game {
  if (typeof definition !== 'object' || definition?.constructor !== Object)
    throw new GameFault(
      'a game must be a plain object, such as { id, title, rules, start, play, judge, observe }',
    );
  const given = (members: string[]): number => members.filter((member) => member in definition).length;
  const isBoard = given(BOARD_MEMBERS) >= given(GAME_MEMBERS);
  const { error } = (isBoard ? boardShape : gameShape).safeParse(definition);
  if (error)
    throw new GameFault(error.issues.map(({ path, message }) => `${path.join('.')} ${message}`).join('; '));

  const game = (isBoard ? boardGame(definition as BoardRules<unknown, unknown>) : definition) as Game;
  const earlier = game.earlier?.map(toGame).sort((a, b) => versionOf(a) - versionOf(b));
  const versions = [...(earlier ?? []), game];
  if (
    versions.some(
      (each, index) =>
        each.id !== game.id || versionOf(versions[index - 1] ?? { version: 0 }) >= versionOf(each),
    )
  )
    throw new GameFault(
      `earlier must hold games with the id ${game.id}, each with its own version below ${versionOf(game)}`,
    );
  return { ...game, house: houseOf(game.house), ...(earlier && { earlier }) };
}

/** The members of a game that the arena does not know. They are harmless, but one may be misspelt. */
export function unknownMembers(game: Game): string[] {
  const flags = ['board', 'sharedView', 'replaysAsEarlier'];
  return Object.keys(game).filter((member) => !(member in gameShape.shape) && !flags.includes(member));
}

/**
 * Gives a catalog with more games. Built-in games and plugins both enter the arena here.
 * @param wrap Is applied to each version of each new game.
 */
export function register(
  catalog: Catalog,
  definitions: readonly unknown[],
  wrap = (game: Game): Game => game,
): Catalog {
  const games = new Map(catalog);
  for (const game of definitions.map(toGame)) {
    const taken = games.get(game.id);
    if (taken) throw new GameFault(`the id ${game.id} is already taken by the game "${taken.title}"`);
    games.set(game.id, wrap({ ...game, earlier: game.earlier?.map(wrap) }));
  }
  return games;
}

export const versionOf = ({ version = 1 }: Pick<Game, 'version'>): number => version;

/** Every version of a game that a catalog has, earliest first. */
export function versionsIn(catalog: Catalog, id: string): Game[] {
  const game = catalog.get(id);
  return game ? [...(game.earlier ?? []), game] : [];
}

/** The rules that a stored match was played by, if the catalog still has them. */
export function findVersion(catalog: Catalog, id: string, version: number): Game | undefined {
  return versionsIn(catalog, id).find((game) => versionOf(game) === version);
}
