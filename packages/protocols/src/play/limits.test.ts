import { TestArena } from '@agent-arena/testing';
import { describe, expect, test } from 'vitest';
import { MAX_EARLY_MOVES, MAX_MESSAGE_BYTES, MESSAGES_PER_SECOND } from './limits.ts';
import { table, TRANSPORTS } from './testing/peer.ts';

const CLOSED = { outcome: 'win', reason: 'forfeit: connection closed' };
const repeat = (times, act) => Array.from({ length: times }, act);

describe.each(TRANSPORTS)('over %s', (transport) => {
  test.each([
    ['an oversized message', /16384 bytes/, (x) => x.write('a'.repeat(MAX_MESSAGE_BYTES + 1))],
    ['a flood', /200 messages a second/, (x) => repeat(MESSAGES_PER_SECOND + 1, () => x.write(''))],
    ['a pile of early moves', /128 moves/, (x) => repeat(MAX_EARLY_MOVES + 2, () => x.move('4'))],
  ])('%s ends that connection, with the reason', async (_, reason, offend) => {
    const { x, o } = await table(await TestArena.start(), transport);
    offend(x);
    expect((await x.next('error')).error).toMatch(reason);
    expect(await x.ended).not.toBe(transport === 'ws' ? 1000 : 0);
    expect(await o.next('result')).toMatchObject(CLOSED);
  });

  test('a move is not throttled when the rate limit is reached', async () => {
    const { x, o } = await table(await TestArena.start(), transport);
    repeat(MESSAGES_PER_SECOND, () => x.write(''));
    x.move(0, 1, 2);
    o.move(3, 4);
    expect(await x.next('result')).toMatchObject({ outcome: 'win' });
  });
});

test('a binary frame ends the connection', async () => {
  const { x, o } = await table(await TestArena.start(), 'ws');
  x.socket.send(Buffer.from('{"type":"move","move":"4"}'));
  expect((await x.next('error')).error).toMatch(/Binary/);
  expect(await o.next('result')).toMatchObject(CLOSED);
});

test('an SSH reader that never reads is dropped', async () => {
  const arena = await TestArena.start({ ARENA_MOVE_TIMEOUT_SEC: '600' });
  const { x, o } = await table(arena, 'ssh');
  x.channel.pause();
  // Each line draws an error. The clock runs fast, so that they are no flood.
  const now = arena.clock.now.bind(arena.clock);
  let skew = 0;
  arena.clock.now = () => now() + Math.floor((skew += 5.1));
  x.write('?\n'.repeat(90_000));
  expect(await o.next('result')).toMatchObject(CLOSED);
});
