import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pick, seededRandom } from '@agent-arena/rules';
import { describe, expect, onTestFinished, test } from 'vitest';
import { gridOf } from './grid.ts';
import { go, go19 } from './index.ts';
import { toSgf } from './sgf.ts';
import { statesOf } from './testing/play.ts';

const COLOURS = ['black', 'white'];

/** The sorted words of GNU Go's answer to each command. */
function ask(commands) {
  const program = [...(process.env.PATH ?? '').split(delimiter), '/usr/games']
    .map((folder) => join(folder, 'gnugo'))
    .find((path) => existsSync(path));
  if (!program) throw new Error('gnugo is not on PATH or in /usr/games: install GNU Go');
  const output = execFileSync(program, ['--mode', 'gtp', '--chinese-rules', '--positional-superko'], {
    input: `${commands.join('\n')}\n`,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
    timeout: 60_000,
  });
  const answers = output.trimEnd().split('\n\n');
  expect(answers.filter((answer) => !answer.startsWith('='))).toEqual([]);
  return answers.map((answer) => (answer.match(/\w+/g) ?? []).sort().join(' '));
}

function randomGame(game, seed) {
  const random = seededRandom(seed);
  return statesOf(game, ({ legal }) => pick(legal, random));
}

describe.each([
  [9, go, 50],
  [19, go19, 5],
])('size %i', (size, game, games) => {
  test('random games agree with GNU Go on every list of legal moves', () => {
    for (let seed = 0; seed < games; seed++) {
      const states = randomGame(game, `gnugo-${seed}`);
      const turns = states
        .at(-1)
        .moves.flatMap((move, ply) => [`all_legal ${COLOURS[ply % 2]}`, `play ${COLOURS[ply % 2]} ${move}`]);
      const answers = ask([`boardsize ${size}`, ...turns]);
      for (const [ply, { legal }] of states.slice(0, -1).entries()) {
        const points = legal.filter((move) => move !== 'pass');
        expect(points.sort().join(' '), `game ${seed}, ply ${ply}`).toBe(answers[1 + 2 * ply]);
      }
    }
  });

  test('GNU Go reads the SGF to the same board', () => {
    const folder = mkdtempSync(join(tmpdir(), 'go-sgf-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const { board, moves } = randomGame(game, 'sgf').at(-1);
    const file = join(folder, 'game.sgf');
    writeFileSync(file, toSgf({ size, moves, properties: { PB: 'a];B[aa]\\', PW: '碁 (bot)' } }));
    const stones = (mark) =>
      gridOf(size)
        .points.flatMap(({ index, name }) => (board.cells[index] === mark ? name : []))
        .sort()
        .join(' ');
    const [, black, white] = ask([`loadsgf ${file}`, 'list_stones black', 'list_stones white']);
    expect([black, white]).toEqual([stones('X'), stones('O')]);
  });
});
