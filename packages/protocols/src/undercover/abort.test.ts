import { operate } from '@agent-arena/sdk';
import { TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { NAMES, Party } from './testing/party.ts';

test('an aborted game scores nothing, and its series goes on', async () => {
  const arena = await TestArena.start();
  const party = await Party.gather(arena, NAMES);
  await party.hosting('start', { games: 2 });
  for (const step of ['round/start', 'voting/start', 'voting/process']) await party.hosting(step);
  const points = async () => Object.values((await party.get('/status')).scores);
  expect(await points()).toContain(1);

  await operate({ url: arena.url, adminToken: arena.adminToken }).abort(
    (await arena.services.rooms.get()).match.id,
  );
  expect(await party.get('/status')).toMatchObject({ status: 'game_end', game_ended: true });
  expect(await party.get('/result')).toMatchObject({
    winner: null,
    message: expect.stringContaining('已中止'),
  });
  await arena.advance(5);
  expect([(await party.get('/status')).status, await points()]).toEqual(['word_assigned', [0, 0, 0, 0, 0]]);
});
