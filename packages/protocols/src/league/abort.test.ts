import { expect, test } from 'vitest';
import { Classroom, listener, proper, properAnswer, result } from './testing/classroom.ts';

test('a league.v2 match that is aborted while a player thinks counts for nobody, and both are told', async () => {
  const room = await Classroom.open();
  const told = [];
  const thinker = await listener(async (call, message) => {
    if (message.message_type === 'CHOOSE_PARITY_CALL') {
      const { matches } = await room.operator.ok('GET', '/api/admin/matches');
      await room.operator.ok('POST', `/api/admin/matches/${matches[0].id}/abort`);
    }
    if (message.message_type === 'GAME_OVER') told.push(message.game_result);
    return result(call, properAnswer(message, 'odd'));
  });
  for (const { url } of [thinker, await proper('even')]) await room.register(url);
  await room.admin('start');
  expect((await room.finished()).standings).toMatchObject([{ played: 0 }, { played: 0 }]);
  expect(told).toMatchObject([{ winner_player_id: null, reason: 'aborted by the operator. Nobody wins' }]);
});
