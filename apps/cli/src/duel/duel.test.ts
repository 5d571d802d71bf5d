import { catalog } from '@agent-arena/games';
import { seededRandom } from '@agent-arena/rules';
import { expect, it } from 'vitest';
import type { AnyTurn } from '../bots/bot-file.ts';
import { builtIn, type Contender } from './contender.ts';
import { runDuel, type Duel } from './duel.ts';

import { defaultPlies } from './opening.ts';
import { reportOf, type Report } from './report.ts';

const bot = (choose: Contender['choose']): Contender => ({ name: 'bot', choose });
const first = bot(({ legal }) => legal?.[0]);

async function duel(changes: Partial<Duel>): Promise<Report> {
  const whole = {
    game: catalog.c4,
    a: first,
    b: first,
    seed: 's',
    games: 20,
    openings: 4,
    moveTime: 5,
    ...changes,
  };
  return reportOf(whole, await runDuel(whole));
}

it.each(Object.values(catalog).filter(({ seats }) => seats.min === 2))(
  'plays $id to its end',
  async (game) => {
    const a = builtIn('random', game, seededRandom('a'));
    expect(await duel({ game, a, b: a, games: 2, openings: defaultPlies(game) })).toMatchObject({
      games: 2,
      forfeits: [],
    });
  },
);

it('gives both games of a pair one opening, so a bot ties with itself', async () => {
  expect(await duel({})).toMatchObject({ pairs: [0, 0, 10, 0, 0], warnings: [] });
});

it('warns when games repeat', async () => {
  expect((await duel({ openings: 0 })).warnings[0]).toContain('only 2 of the first 20');
});

it('commits and reveals for a bot that only chooses', async () => {
  const [a, b] = [bot(() => Promise.resolve('PAPER')), bot(() => 'ROCK')];
  expect(await duel({ game: catalog.rps, a, b, openings: 0 })).toMatchObject({ wins: 20, forfeits: [] });
  const { forfeits } = await duel({ game: catalog.rps, a: bot(() => 'LIZARD'), b, openings: 0 });
  expect(forfeits).toMatchObject([{ bot: 'a', kind: 'illegal', count: 20 }]);
});

it('forfeits a mana bot that sends a unit twice', async () => {
  const b = builtIn('random', catalog.mana, seededRandom('b'));
  const { forfeits } = await duel({ game: catalog.mana, a: bot(() => 0), b, openings: 0 });
  expect(forfeits).toMatchObject([{ bot: 'a', kind: 'illegal', count: 20 }]);
});

it('is not changed by a bot that wrecks its turn', async () => {
  const wreck = (value: unknown): void => {
    if (typeof value === 'object' && value) Object.values(value).forEach(wreck);
    if (Array.isArray(value)) value.length = 0;
  };
  const a = bot((turn) => {
    const move = turn.legal?.[0];
    wreck(turn);
    return move;
  });
  expect(await duel({ a })).toEqual(await duel({}));
});

it.each<[string, Contender['choose'], string]>([
  ['threw', ({ matchId }) => JSON.parse(matchId) as unknown, 'SyntaxError'],
  ['threw', () => Promise.reject(new Error('no idea')), 'no idea'],
  ['illegal', () => '99', '"99" is not legal'],
  ['illegal', () => undefined, 'returned undefined'],
])('counts a forfeit once for its cause: %s', async (kind, choose, why) => {
  const { wins, forfeits } = await duel({ b: bot(choose) });
  expect(wins).toBe(20);
  expect(forfeits).toMatchObject([{ bot: 'b', kind, count: 20, firstGame: 1 }]);
  expect(forfeits[0]?.message).toContain(why);
});

it('forfeits a late bot, waiting or blocking, and aborts its signal', async () => {
  const turns: AnyTurn[] = [];
  const waiting = bot((turn) => new Promise(() => turns.push({ ...turn })));
  const blocking = bot(({ deadline, legal }) => {
    while (Date.now() < deadline.getTime() + 5);
    return legal?.[0];
  });
  for (const a of [waiting, blocking]) {
    const { forfeits } = await duel({ a, b: { ...first, untimed: true }, games: 2, moveTime: 0.02 });
    expect(forfeits).toMatchObject([{ bot: 'a', kind: 'late', count: 2 }]);
  }
  expect(turns.map(({ signal }) => signal.aborted)).toEqual([true, true]);
});
