import type { GameId, Result } from '@agent-arena/sdk';
import { arenaCommand, scratchFolder, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

/** A missing engine fails here, with the command's own message, which names it. */
async function practise<Game extends GameId>(args: string[]): Promise<Result<Game>> {
  const { url } = await TestArena.start();
  const run = arenaCommand(['bot', '--url', url, '--practice', '--json', ...args], {
    env: { XDG_CONFIG_HOME: scratchFolder() },
  });
  expect(await run.exited, run.stderr).toBe(0);
  return JSON.parse(run.stdout) as Result<Game>;
}

test('Stockfish beats the house at chess', async () => {
  const { verdict, view } = await practise<'chess'>(['--uci', 'stockfish', '--move-time', '0.1']);
  expect(verdict).toBe('WIN');
  expect(view.ending).toBe('checkmate');
});

test('GNU Go plays 9×9 to the count, and wins on the board as it stands', async () => {
  const engine = 'gnugo --mode gtp --level 1 --seed 1';
  const { verdict, view } = await practise<'go'>(['--gtp', engine, '--level', 'easy']);
  expect(view.moves.slice(-2)).toEqual(['pass', 'pass']);
  expect(verdict).toBe('WIN');
});
