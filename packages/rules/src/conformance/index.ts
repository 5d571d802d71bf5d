import { GameFault, isRefusal, type Game } from '../game.ts';
import { guarded, isGuarded } from '../plugin/guard.ts';
import { seededRandom } from '../random.ts';
import { advance, open, reapply, type Entry, type Position } from '../referee.ts';
import { afterChoice, afterEntry, playout, type Playout } from './playout.ts';
import { xmlMistake } from './xml.ts';

export { playout } from './playout.ts';

/** One property that every game must have. `fault` says in plain words how this game lacks it. */
export interface Finding {
  check: string;
  fault?: GameFault;
}

type Check = (game: Game, played: Playout) => void;

const DAY_MS = 86_400_000;
/** In each game, the house bot is asked about so many positions at each level. */
const HOUSE_QUESTIONS = 50;
const ALTERNATIVES = 10;

const text = (value: unknown): string => JSON.stringify(value);
const stored = <T>(value: T): T => JSON.parse(text(value)) as T;
const audiencesOf = ({ turns }: Position): (number | null)[] => [null, ...turns.keys()];
const nameOf = (audience: number | null): string => (audience === null ? 'spectators' : `seat ${audience}`);

/** Each move of a game, with the positions around it. */
function movesOf({
  entries,
  positions,
}: Playout): { entry: Entry & { type: 'move' }; before: Position; after: Position }[] {
  return entries.flatMap((entry, index) => {
    const [before, after] = [positions[index], positions[index + 1]];
    return entry.type === 'move' && before && after ? { entry, before, after } : [];
  });
}

/** Runs `work` as if on the next day, so that a game which reads the time gives itself away. */
function tomorrow<T>(work: () => T): T {
  const { now } = Date;
  Date.now = () => now() + DAY_MS;
  try {
    return work();
  } finally {
    Date.now = now;
  }
}

const isDeterministic: Check = (game, { opening, entries, positions }) => {
  const describe = (position: Position): string =>
    text([
      position,
      ...(game.sharedView ? [null] : audiencesOf(position)).map((audience) =>
        game.view(position.state, audience),
      ),
    ]);
  let again: Position | undefined;
  for (const [index, position] of positions.entries()) {
    const entry = entries[index - 1];
    const expected = describe(position);
    const found = tomorrow(() => {
      const next = again && entry ? advance(game, again, stored(entry)) : open(game, stored(opening));
      return isRefusal(next) ? undefined : describe((again = next));
    });
    if (found === expected) continue;
    throw new GameFault(
      `the game is not deterministic: played again, ${index === 0 ? 'the start' : `move ${index}`} gave another position. ` +
        'Take chance only from the seed, never from Math.random, the time, or a variable outside the state',
    );
  }
};

const keepsSecrets: Check = (game, played) => {
  for (const position of played.positions.slice(0, -1)) {
    const views = audiencesOf(position).map((audience) => text(game.view(position.state, audience)));
    if (views.some((view) => view.includes(played.opening.seed)))
      throw new GameFault(
        'the game leaks a secret: a view shows the seed, from which all chance can be foreseen',
      );
    if (game.sharedView && new Set(views).size > 1)
      throw new GameFault(
        'the game leaks a secret: it declares sharedView, but the seats have different views',
      );
  }
  for (const {
    entry: { seat },
    before,
    after,
  } of movesOf(played)) {
    const choosing = after.turns.flatMap((turn, other) =>
      turn !== null && turn === before.turns[other] ? other : [],
    );
    if (choosing.length === 0) continue;
    // Whatever else the seat might have chosen, those who are still choosing must see the same.
    const view = game.view(before.state, seat);
    const choices =
      game.legal(before.state, seat)?.slice(0, ALTERNATIVES) ??
      ['a', 'b', 'c'].map((seed) =>
        game.house.choose(view, game.house.levels[0] ?? '', seededRandom(seed), null),
      );
    for (const choice of choices) {
      const [, instead] = afterChoice(game, before, seat, choice, 'a seat may choose');
      for (const audience of instead.outcome ? [] : [...choosing, null]) {
        if (text(game.view(instead.state, audience)) === text(game.view(after.state, audience))) continue;
        throw new GameFault(
          `the game leaks a secret: ${nameOf(audience)} can see what seat ${seat} chose while seat ${choosing[0]} is still choosing`,
        );
      }
    }
  }
};

const refusesIntruders: Check = (game, played) => {
  const last = played.positions.at(-1);
  for (const { entry, before } of movesOf(played)) {
    const idle = before.turns.indexOf(null);
    if (idle >= 0 && !isRefusal(advance(game, before, { ...entry, seat: idle })))
      throw new GameFault('a move is accepted out of turn');
    if (last && !isRefusal(advance(game, last, entry)))
      throw new GameFault('a move is accepted after the end');
  }
};

const letsResign: Check = (game, { positions }) => {
  const midway = positions[Math.floor((positions.length - 1) / 2)];
  const seat = midway?.turns.findIndex((turn) => turn !== null) ?? -1;
  if (!midway || seat < 0) return;
  let position = afterEntry(game, midway, { type: 'forfeit', at: midway.at, seat, reason: 'resigned' });
  while (!position.outcome)
    position = afterEntry(game, position, { type: 'deadline', at: position.deadline ?? 0 });
  if (position.outcome.verdicts?.[seat] !== 'LOSE')
    throw new GameFault(`seat ${seat} resigned, but forfeit did not make it lose`);
};

const hasLegalHouse: Check = (game, played) => {
  const random = seededRandom(played.opening.seed);
  const moves = movesOf(played);
  // A house that searches is slow, so it is asked once a game, at one level.
  const { levels, searches } = game.house;
  const asked = searches
    ? moves.slice(Math.floor(random() * moves.length)).slice(0, 1)
    : moves.slice(-HOUSE_QUESTIONS);
  for (const {
    entry: { seat },
    before,
  } of asked) {
    const view = game.view(before.state, seat);
    if (game.commitReveal?.needsChoice(view) === false) continue;
    for (const level of searches ? levels.slice(Math.floor(random() * levels.length)).slice(0, 1) : levels) {
      const choice = game.house.choose(view, level, random, game.legal(before.state, seat));
      afterChoice(game, before, seat, choice, `the house (${level}) plays the illegal move`);
    }
  }
};

const hasCheckableReplays: Check = (game, { opening, entries, positions }) => {
  const last = positions.at(-1);
  if (!game.publicMove || !last) return;
  const published = entries.map((entry) =>
    entry.type === 'move' ? { ...entry, move: game.publicMove?.(entry.move, entry.seat, last.state) } : entry,
  );
  const { outcome } = published.reduce(
    (position, entry) => reapply(game, position, entry),
    open(game, opening),
  );
  if (text(outcome) !== text(last.outcome))
    throw new GameFault('publicMove drops something that the result depends on');
};

const hasValidPictures: Check = (game, { positions }) => {
  for (const { state } of game.picture ? positions : []) {
    const mistake = xmlMistake(game.picture?.(game.view(state, null)) ?? '');
    if (mistake) throw new GameFault(`the picture is not well-formed SVG: ${mistake}`);
  }
};

const PLAYS = 'Random games end, with JSON state and unchanged arguments';
const CHECKS: Record<string, Check> = {
  'The same moves always give the same game': isDeterministic,
  'No view shows the seed, or a choice made while others still choose': keepsSecrets,
  'Moves out of turn or after the end are refused': refusesIntruders,
  'A seat that resigns loses': letsResign,
  'The house plays legal moves': hasLegalHouse,
  'A replay gives the same result': hasCheckableReplays,
  'Its picture, if it has one, is well-formed SVG': hasValidPictures,
};

/** The conformance suite, for built-in games and plugins alike. It plays `count` random games, and examines them. */
export function checkGame(given: Game, count: number): Finding[] {
  const game = isGuarded(given) ? given : guarded(given);
  const played: Playout[] = [];
  const first = attempt(PLAYS, () => {
    // In every other game, some deadlines pass.
    for (let index = 0; index < count; index++)
      played.push(playout(game, `${game.id}-${index}`, (index % 2) * 0.1));
  });
  if (first.fault) return [first];
  const examine = ([name, check]: [string, Check]): Finding =>
    attempt(name, () => played.forEach((each) => check(game, each)));
  return [first, ...Object.entries(CHECKS).map(examine)];
}

function attempt(check: string, work: () => void): Finding {
  try {
    work();
    return { check };
  } catch (error) {
    return {
      check,
      fault: error instanceof GameFault ? error : new GameFault(String(error), { cause: error }),
    };
  }
}
