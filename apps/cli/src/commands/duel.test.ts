import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { arenaCommand, scratchFolder } from '@agent-arena/testing';
import { expect, it } from 'vitest';

const BOT = `export const game = 'ttt';
console.log('loaded');
export default ({ legal }: { legal: string[] }) => legal[Math.floor(Math.random() * legal.length)];`;

it('repeats a run from its printed seed, and exits 3 for a bot that is not stronger', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'dice.ts'), BOT);
  const args = ['duel', 'dice.ts', 'house:medium', '--sprt', '--json'];
  const drawn = arenaCommand(args, { cwd });
  expect(await drawn.exited).toBe(3);
  const report = JSON.parse(drawn.stdout) as { seed: string };
  expect(report).toMatchObject({ game: 'ttt', a: 'dice', forfeits: [], sprt: { verdict: 'not-stronger' } });

  const again = arenaCommand([...args, '--seed', report.seed], { cwd });
  await again.exited;
  expect(again.stdout).toBe(drawn.stdout);
}, 30_000);

it('refuses a bot whose game needs more than two', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'spy.ts'), BOT.replace('ttt', 'undercover'));
  const run = arenaCommand(['duel', 'spy.ts', 'random'], { cwd });
  expect(await run.exited).toBe(2);
  expect(run.stderr).toContain('"undercover" is not a game for two');
}, 30_000);

it('exits 4 when the cap comes first', async () => {
  const run = arenaCommand(['duel', 'random', 'random', '--game', 'c4', '--sprt', '--games', '3']);
  expect(await run.exited).toBe(4);
  expect(run.stdout).toContain('Undecided after 4 games');
}, 30_000);
