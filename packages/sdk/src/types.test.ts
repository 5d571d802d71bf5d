import { expect, test } from 'vitest';
import { typeErrors } from '../../../test/support/type-errors.ts';

const CASES = {
  "arena.play('c4', ({ legal }) => legal[0])": true,
  "arena.play('c4', async ({ view }) => (view.board[0]?.[3] === '.' ? '3' : '0'))": true,
  "arena.play('chess', ({ view, legal }) => (view.fen ? legal[0] : 'e2e4'))": true,
  "arena.play('rps', ({ view }) => ({ move: 'ROCK', prediction: view.history[0]?.opponentMove }))": true,
  "arena.play('go', ({ deadline, signal }) => (signal.aborted || deadline.getTime() ? 'pass' : 'D4'))": true,
  "arena.play('mana', ({ view }) => view.available[0], { opponent: 'house' })": true,
  "arena.play('mana', () => '0')": false,
  "(await arena.play('ttt', () => '4')).view.board.length": true,
  "arena.play('c4', () => '7')": false,
  "arena.play('ttt', () => 4)": false,
  "arena.play('rps', () => 'rock')": false,
  "arena.play('rps', ({ legal }) => legal[0])": false,
  "arena.play('c4', ({ view, legal }) => (view.fen ? '0' : legal[0]))": false,
  "arena.play('nim', ({ view, legal }) => (Number(view.sticks) % 4 ? legal[0].trim() : 1))": true,
  "arena.play('nim', ({ view }) => view.sticks % 4)": false,
  "new ArenaError('NAME_TAKEN', '').code === 'NO_SUCH_CODE'": false,
};

test('view, legal and the move are typed by the game id', () => {
  const preamble =
    "import { ArenaError, connect } from '@agent-arena/sdk';\nconst arena = await connect();\n";
  const errors = typeErrors(Object.keys(CASES).map((code) => `${preamble}${code};`));
  expect(
    Object.fromEntries(Object.keys(CASES).map((code, index) => [code, errors[index].length === 0])),
  ).toEqual(CASES);
});
