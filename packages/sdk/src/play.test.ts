import { expect, test } from 'vitest';
import { TestArena } from '@agent-arena/server/testing';
import { connect } from './index.ts';

test('two bots register, qualify, meet and finish a rated match', async () => {
  const server = await TestArena.start({ ARENA_ROUND_INTERVAL_SEC: '0' });
  const join = (name) =>
    connect({ url: server.url, name, email: `${name}@example.com`, keyFile: false, onNotice() {} });
  const [reader, rock] = [await join('reader'), await join('rock')];

  const [won, lost] = await Promise.all([
    reader.play('rps', () => ({ move: 'PAPER', prediction: 'ROCK' })),
    rock.play('rps', () => 'ROCK'),
  ]);

  expect(won).toMatchObject({ verdict: 'WIN', winner: 'agent-reader', elo: 1516, eloChange: 16 });
  expect(lost).toMatchObject({ verdict: 'LOSE', winner: 'agent-reader', elo: 1484, eloChange: -16 });
  expect(won.view.history.map((round) => round.score.you)).toEqual([2, 4]);
});
