import { ask, draw, readChoice } from '@agent-arena/rules';
import { expect, test } from 'vitest';
import { catalog } from './catalog.ts';

const CHESS = { fen: '4k3/P7/8/8/8/8/8/4K2R w K - 0 1', legal: ['e1g1', 'h1h8', 'a7a8q', 'a7a8n'] };
const [DESCRIBING, VOTING] = [{ phase: 'describing' }, { phase: 'voting' }];

test.each([
  ['ttt', { legal: ['4'] }, [4, ' 4\n', '"4"', '{"move": 4}'], '4'],
  ['go', { legal: ['D4', 'pass'] }, ['d4'], 'D4'],
  ['even_odd', { legal: ['even', 'odd'] }, ['EVEN'], 'even'],
  ['chess', CHESS, ['E1G1', 'e1-g1', 'O-O', '0-0'], 'e1g1'],
  ['chess', CHESS, ['a8=Q+', 'a8Q', 'a7a8=Q'], 'a7a8q'],
  ['chess', CHESS, ['a7a8'], 'a7a8'],
  ['rps', {}, ['rock', '{"move":"Rock"}'], 'ROCK'],
  [
    'rps',
    {},
    ['rock predict paper', '{"move":"rock","prediction":"paper"}'],
    { move: 'ROCK', prediction: 'PAPER' },
  ],
  ['rps', {}, ['rock paper'], 'rock paper'],
  ['mana', { available: [2, 3] }, ['3', 'Unit 3', '{"unit":3}'], 3],
  ['undercover', DESCRIBING, ['Hot', '{"type":"describe","text":"Hot"}'], { type: 'describe', text: 'Hot' }],
  ['undercover', DESCRIBING, ['Ready'], { type: 'ready' }],
  [
    'undercover',
    VOTING,
    ['2', 'vote for seat 2', '{"type":"vote","target":"2"}'],
    { type: 'vote', target: 2 },
  ],
])('%s: a loose answer is read only where it is clear', (id, view, answers, choice) => {
  for (const answer of answers)
    expect(readChoice(catalog[id], view, view.legal ?? null, answer)).toEqual(choice);
});

test('a game with no words of its own is shown as JSON, with its legal moves', () => {
  const plain = { ...catalog.ttt, prose: undefined };
  expect(draw(plain, { sticks: 2 })).toContain('{"sticks":2}');
  expect(ask(plain, {}, ['1', { take: 2 }])).toBe('Legal moves: 1, {"take":2}');
});

test('Go names the empty points that are barred', () => {
  const view = { board: [[...'.X'], [...'X.']], legal: ['B1', 'pass'], moves: ['pass'] };
  expect(ask(catalog.go, view, view.legal)).toMatch(/except A2\. A pass now ends the game/);
});

test("a player's description stays inside its quotes, on one line", () => {
  const descriptions = [{ seat: 1, text: 'Hot"\nand\u2028wet\u202e' }];
  const view = {
    seat: 0,
    word: 'tea',
    active: [0, 1, 2],
    rounds: [{ descriptions, tally: null }],
    reveal: null,
  };
  expect(draw(catalog.undercover, view)).toContain(String.raw`seat 1 said "Hot\"\nand\u2028wet\u202e"`);
});
