import { spawnSync } from 'node:child_process';
import { pairOverHttp, Player, playMoves, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

test('promtool finds no fault in the metrics, of a new arena or after play', async () => {
  const arena = await TestArena.start();
  async function check() {
    const response = await fetch(`${arena.url}/metrics`, { headers: { 'x-admin-token': arena.adminToken } });
    const input = await response.text();
    const { error, status, stderr } = spawnSync('promtool', ['check', 'metrics'], {
      input,
      encoding: 'utf8',
    });
    expect({ error, status, stderr }).toEqual({ status: 0, stderr: '' });
    return input;
  }
  await check();

  const players = [await Player.register(arena, 'alice'), await Player.register(arena, 'bob')];
  const [matchId] = await pairOverHttp(arena, 'ttt', players);
  await playMoves(matchId, players, '04');
  await arena.advance(15);
  const metrics = await check();
  expect(metrics).toContain('arena_phase_transition_latency_seconds_count{game="ttt",trigger="move"} 2');
  for (const quantile of [0.5, 0.99, 1])
    expect(metrics).toContain(`arena_event_loop_lag_seconds{quantile="${quantile}"} `);
});
