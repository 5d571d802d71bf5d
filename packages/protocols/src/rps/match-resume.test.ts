import { Duel, HttpClient, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

const resume = (client: HttpClient, { id }: Duel, lastId: string) =>
  client.events(`/api/matches/${id}/events`, { 'last-event-id': lastId });

test('a reader that comes back gets what it missed, once, and then the live events', async () => {
  const duel = await Duel.started(await TestArena.start());
  const whole = await duel.a.events(`/api/matches/${duel.id}/events`);
  const first = await duel.a.events(`/api/matches/${duel.id}/events`);
  const { id = '' } = await first.next('ROUND_START');
  await first.close();
  await duel.play('ROCK', 'SCISSORS', 2);

  const second = await resume(duel.a, duel, id);
  await duel.play('ROCK', 'SCISSORS', 2);
  for (const stream of [whole, second]) await stream.next('MATCH_FINISHED');
  expect([...first.events, ...second.events]).toEqual(whole.events);
});

test('an id that is malformed, foreign or in the future gets a snapshot, and the stream goes on', async () => {
  const arena = await TestArena.start();
  const duel = await Duel.started(arena);
  const { a, b, id } = duel;
  await duel.play(['ROCK', 'PAPER'], 'SCISSORS');
  await a.commit(id, 2, 'ROCK');

  const ids = ['nonsense', '3', `${id}-`, `${id}--1`, `${id}-2x`, 'match-0-2', `${id}-6`];
  const viewers = await Promise.all(ids.map((bad) => resume(new HttpClient(arena.url), duel, bad)));
  const player = await resume(a, duel, 'nonsense');
  await b.commit(id, 2, 'ROCK');

  const match = { id, currentRound: 2, currentPhase: 'COMMIT', phaseDeadline: '2026-02-27T01:00:35.000Z' };
  for (const stream of [player, ...viewers]) {
    await stream.next('BOTH_COMMITTED');
    expect(stream.events).toMatchObject([
      { id: `${id}-5`, type: 'RESYNC', data: { match, rounds: [{ moveA: 'ROCK', winner: 'A' }] } },
      { id: `${id}-6`, type: 'BOTH_COMMITTED' },
    ]);
  }
  expect(player.events[0]?.data.you).toMatchObject({
    side: 'A',
    committed: true,
    revealed: false,
    rounds: [{ prediction: { yours: 'PAPER', hit: false } }],
  });
  for (const { text } of viewers) expect(text).not.toMatch(/"you"|PAPER/);
});

test('50 events back is replayed and 51 is resynced, while a new reader gets all', async () => {
  const arena = await TestArena.start();
  const duel = await Duel.started(arena);
  const { a, id } = duel;
  const match = await arena.services.runner.find(id);
  for (let events = 2; events < 52; events++) await match.resumeAfterOutage();

  expect(await (await resume(a, duel, `${id}-2`)).next()).toMatchObject({
    id: `${id}-3`,
    type: 'DEADLINE_EXTENDED',
  });
  expect(await (await resume(a, duel, `${id}-1`)).next()).toMatchObject({ id: `${id}-52`, type: 'RESYNC' });
  expect((await (await a.events(`/api/matches/${id}/events`)).next()).id).toBe(`${id}-1`);
});

test('events keep their ids over a restart, which restarts the open deadline', async () => {
  const arena = await TestArena.start();
  const duel = await Duel.started(arena);
  const { a, id } = duel;
  const before = await a.events(`/api/matches/${id}/events`);
  await duel.play(['ROCK', 'PAPER'], 'SCISSORS');
  await arena.restart(600);
  await before.closed;

  const extended = {
    id: `${id}-6`,
    type: 'DEADLINE_EXTENDED',
    data: { deadline: '2026-02-27T01:10:35.000Z' },
  };
  expect(await (await resume(a, duel, `${id}-5`)).next()).toEqual(extended);
  const after = await a.events(`/api/matches/${id}/events`);
  await after.next('DEADLINE_EXTENDED');
  expect(after.events).toEqual([...before.events, extended]);
});

test('an ended match still closes with MATCH_FINISHED, and is 204 for a reader who has had it', async () => {
  const arena = await TestArena.start();
  const duel = await Duel.started(arena);
  const { a, id } = duel;
  await duel.sweep();
  await arena.restart();

  const streams = [await resume(a, duel, `${id}-12`), await resume(a, duel, 'nonsense')];
  await arena.advance(5);
  await Promise.all(streams.map(({ closed }) => closed));
  const finished = { id: `${id}-14`, type: 'MATCH_FINISHED', data: { winner: a.id, eloChange: 16 } };
  expect(streams.map(({ events }) => events)).toMatchObject([
    [{ type: 'ROUND_RESULT', data: { nextRoundIn: null } }, finished],
    [{ type: 'RESYNC' }, finished],
  ]);
  expect((await resume(a, duel, `${id}-14`)).response.statusCode).toBe(204);
});
