import { PROTOCOLS } from '@agent-arena/protocols';
import { Classroom, listener, result } from '@agent-arena/protocols/league/testing';
import { Ring } from '@agent-arena/protocols/mana/testing';
import { NAMES, Party } from '@agent-arena/protocols/undercover/testing';
import { connect } from '@agent-arena/sdk';
import { expect, onTestFinished, test, vi } from 'vitest';

const neverJoins = (call, { message_type }) => (message_type === 'GAME_INVITATION' ? null : result(call, {}));

test("a server with no protocol starts on the protocols' running matches, and plays a league of its own agents", async () => {
  const room = await Classroom.open({}, { ARENA_MANA: 'on' });
  const { arena } = room;
  for (const display_name of ['Ann', 'Ben']) await room.enrol(await listener(neverJoins), { display_name });
  await room.admin('start');
  await (await Party.gather(arena, NAMES.slice(0, 3))).hosting('start');
  await (await Ring.at(`${arena.url}/mana`, () => arena.clock.now())).begin('left behind');
  const running = async () =>
    (await arena.operator.ok('GET', '/api/admin/matches')).matches.map(({ game }) => game).sort();
  await vi.waitFor(async () => expect(await running()).toEqual(['even_odd', 'mana', 'undercover']), 20_000);

  const removed = PROTOCOLS.splice(0);
  onTestFinished(() => void PROTOCOLS.push(...removed));
  await arena.restart();
  const { operator, url } = arena;
  expect(await running()).toEqual(['even_odd', 'mana', 'undercover']);
  expect(await operator.ok('GET', '/api/leagues/class')).toMatchObject({ status: 'RUNNING', players: 2 });
  expect((await operator.post('/api/admin/leagues/league_even_odd/start')).body.message).toContain(
    'needs the protocol league.v2',
  );

  const names = ['cat', 'dog', 'eel'];
  const agents = await Promise.all(
    names.map((name) => connect({ url, name, email: 'me@example.com', keyFile: false, onNotice() {} })),
  );
  await operator.ok('POST', '/api/admin/leagues', { leagueId: 'cup', game: 'ttt', agents: names });
  await operator.ok('DELETE', '/api/admin/leagues/cup/players/eel');
  await operator.ok('POST', '/api/admin/leagues/cup/start');
  await Promise.all(agents.slice(0, 2).map((agent) => agent.play('ttt', ({ legal }) => legal[0])));
  await vi.waitFor(async () => {
    expect(await operator.ok('GET', '/api/leagues/cup')).toMatchObject({
      status: 'FINISHED',
      standings: [{ points: 3 }, { points: 0 }],
    });
  }, 20_000);
});
