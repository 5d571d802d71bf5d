import { TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { connect } from './index.ts';

test("an agent's match and a guest's may ask for a longer clock", async () => {
  const { url, services } = await TestArena.start();
  const arena = await connect({
    url,
    name: 'slow',
    email: 'slow@example.com',
    keyFile: false,
    onNotice() {},
  });
  const played = await arena.play('ttt', ({ legal }) => legal[0], { opponent: 'house', clockSec: 400 });
  const guest = await arena.practice.start('ttt', { clockSec: 400 });
  for (const { matchId } of [played, guest])
    expect((await services.runner.find(matchId)).row.options).toEqual({ moveTimeoutSec: 400 });
});
