import { verifyReplay } from '@agent-arena/sdk/replay';
import { operate, spectate } from '@agent-arena/sdk';
import { TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { NAMES, Party } from './testing/party.ts';

const [A, B, C, D] = NAMES;

async function clockOf(party) {
  const { status, remaining_seconds } = await party.get('/status');
  return [status, remaining_seconds];
}

test('a person who is ready after 75 s is waited for, and clients that never are still get their round', async () => {
  const party = await Party.gather(await TestArena.start(), [A, B, C]);
  await party.hosting('start');
  await party.arena.advance(75);
  await party.anybody.ok('POST', '/ready', { group_name: A });
  expect(await clockOf(party)).toEqual(['word_assigned', 45]);
  await party.arena.advance(45);
  expect(await clockOf(party)).toEqual(['describing', 180]);
  expect((await party.hosting('state')).reports).toEqual([]);
});

test('the host lengthens the ready clock or turns it off in a running game, which still verifies', async () => {
  const party = await Party.gather(await TestArena.start(), [A, B]);
  const { arena } = party;
  await party.hosting('bots');
  await party.hosting('start');
  await arena.advance(100);
  expect(await party.hosting('settings', { ready_seconds: 600 })).toEqual({
    ready_seconds: 600,
    registration_open: true,
  });
  await arena.advance(599);
  expect(await clockOf(party)).toEqual(['word_assigned', 1]);

  await operate(arena).host('default', { do: 'set ready clock', seconds: 0 });
  await arena.restart();
  await arena.advance(900);
  expect(await clockOf(party)).toEqual(['word_assigned', null]);
  expect(await spectate(arena).room('default')).toMatchObject({ readySec: 0, game: { deadline: null } });
  for (const name of [A, B]) await party.poll(name, {});
  expect((await clockOf(party))[0]).toBe('describing');

  // The open vote keeps its own deadline.
  await party.hosting('voting/start');
  await arena.advance(20);
  await party.hosting('settings', { ready_seconds: 7 });
  expect(await clockOf(party)).toEqual(['voting', 100]);
  await arena.advance(100);
  const { match_id, game_ended } = await party.hosting('state');
  expect([game_ended, verifyReplay(await spectate(arena).replay(match_id)).replay.options.readySec]).toEqual([
    true,
    120,
  ]);
  await party.hosting('start');
  expect(await clockOf(party)).toEqual(['word_assigned', 7]);
});

test('with the clock off, a series still shows its words for 5 s, and the host can start a round', async () => {
  const arena = await TestArena.start();
  const party = await Party.gather(arena, [A, B, C], 'slow');
  await party.hosting('settings', { ready_seconds: 0 });
  await party.hosting('start', { games: 2 });
  for (const name of [A, B, C]) await party.poll(name, {});
  expect(await clockOf(party)).toEqual(['word_assigned', 5]);
  await arena.advance(5);
  for (const step of ['voting/start', 'voting/process']) await party.hosting(step);
  expect(await clockOf(party)).toEqual(['round_end', null]);
  expect((await party.hosting('round/start')).round).toBe(2);

  await operate(arena).createRoom({ roomId: 'quick', readySec: 10 });
  for (const [roomId, readySec] of [
    ['quick', 10],
    ['default', 120],
  ])
    expect(await spectate(arena).room(roomId)).toMatchObject({ readySec });
});

test.each([
  [{ ARENA_READY_CHECK_SEC: '2' }, 2],
  [{ ARENA_READY_CHECK_SEC: '2', ARENA_ROOM_READY_SEC: '0' }, 0],
])("with %j, a room's ready clock is %i s until its host sets one", async (environment, readySec) => {
  expect(await spectate(await TestArena.start(environment)).room('default')).toMatchObject({ readySec });
});

test('the host closes and reopens registration', async () => {
  const party = await Party.gather(await TestArena.start(), [A]);
  const register = async (group_name) => (await party.anybody.post('/register', { group_name })).body;
  await party.hosting('settings', { registration_open: false });
  await party.arena.restart();
  expect(await register(B)).toEqual({ code: 400, message: '注册已截止，请联系主持人', data: {} });
  expect((await party.hosting('bots')).total_groups).toBe(2);

  const host = (action) => operate(party.arena).host('default', { do: action });
  await host('open registration');
  expect((await register(B)).code).toBe(200);
  for (const action of ['close registration', 'reset']) await host(action);
  expect((await register(C)).code).toBe(400);
  await host('clear all');
  expect((await register(D)).code).toBe(200);

  for (const body of [{}, { ready_secs: 5 }, { ready_seconds: -1 }, { registration_open: 'no' }])
    expect((await party.host.post('/game/settings', body)).body).toMatchObject({
      code: 400,
      message: expect.stringMatching(/^(ready_seconds|registration_open) /),
    });
  expect((await party.anybody.post('/game/settings', { ready_seconds: 1 })).status).toBe(403);
});
