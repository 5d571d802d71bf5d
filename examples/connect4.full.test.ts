import { join } from 'node:path';
import { Player, Program, REPOSITORY, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

test('the curl and jq loop finishes Connect 4 against the house, and against itself', async () => {
  const arena = await TestArena.start({ ARENA_RATE_LIMITS: 'on' });
  const [a, b] = [await Player.register(arena, 'alice'), await Player.register(arena, 'bob')];
  async function verdict({ key }, ...args) {
    const program = new Program(join(REPOSITORY, 'examples/connect4.sh'), args, {
      env: { ARENA_URL: arena.url, ARENA_KEY: key },
    });
    expect(await program.exited, program.stderr).toBe(0);
    return /(?:[XO.](?: [XO.]){6}\n){6}(\w+)\n$/.exec(program.stdout)?.[1];
  }
  expect(await verdict(a)).toBe('LOSE');
  expect((await Promise.all([verdict(a, 'ranked'), verdict(b, 'ranked')])).sort()).toEqual(['LOSE', 'WIN']);
});
