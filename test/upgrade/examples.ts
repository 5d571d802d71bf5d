// A release's example programs, on its own SDK and its own dependencies, against today's server.
import { join } from 'node:path';
import { expect } from 'vitest';
import type { Build } from './build.ts';
import { register } from './data/agents.ts';
import { startManaPlayers } from './data/mana.ts';
import { run, scratchFolder } from './harness.ts';
import type { Server } from './server.ts';

export const EXAMPLES: Record<string, (release: Build, today: Server) => Promise<void>> = {
  async 'rps-bot.ts and rps_bot.py'(release, today) {
    const env = { ARENA_URL: today.url, XDG_CONFIG_HOME: scratchFolder() };
    const outputs = await Promise.all([
      release.example('rps-bot.ts', [], env).succeeds(),
      run('python3', [join(release.root, 'examples/rps_bot.py')], { env }),
    ]);
    for (const output of outputs) expect(output).toMatch(/^(WIN|LOSE|DRAW)\. Rating: \d+$/m);
  },

  async 'connect4.sh and c4-bot.ts'(release, today) {
    const signedIn = async (name: string) => ({
      ARENA_URL: today.url,
      ARENA_KEY: (await register(today, name)).key,
    });
    const [shell, bot] = await Promise.all([
      run(join(release.root, 'examples/connect4.sh'), ['ranked'], { env: await signedIn('shell-bot') }),
      release
        .command(['bot', join(release.root, 'examples/c4-bot.ts'), '--json'], await signedIn('file-bot'))
        .succeeds(),
    ]);
    const verdicts = [shell.trim().split('\n').at(-1), JSON.parse(bot).verdict];
    expect(verdicts.toSorted().join()).toMatch(/^(LOSE,WIN|DRAW,DRAW)$/);
  },

  async 'mana-player.ts'(release, today) {
    // A drawn match pays no loot, and redeeming loot is part of the example.
    let output;
    do {
      const players = startManaPlayers(release, today.url);
      output = (await Promise.all(players.map(({ program }) => program.succeeds()))).join('');
    } while (output.includes('Result: drawn'));
    expect(output).toContain('Result: lost');
    expect(output).toContain('Redeemed 1000 loot');
  },
};
