import { verifyReplay } from '@agent-arena/sdk/replay';
import { Duel, pairOverHttp, playMoves, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

async function tttReplay() {
  const arena = await TestArena.start();
  const [id, a, b] = await pairOverHttp(arena, 'ttt');
  await playMoves(id, [a, b], '03142');
  return {
    replay: await a.ok('GET', `/api/matches/${id}/replay`),
    signer: (await a.ok('GET', '/api/health')).signer,
  };
}

function altered(replay, alter) {
  const copy = structuredClone(replay);
  alter(copy);
  return () => verifyReplay(copy);
}

function leaves(value, path = []) {
  if (typeof value !== 'object' || value === null) return [path];
  return Object.entries(value).flatMap(([key, inner]) => leaves(inner, [...path, key]));
}

test("a replay passes with its keys in any order, and only as its own signer's", async () => {
  const { replay, signer } = await tttReplay();
  expect(verifyReplay(Object.fromEntries(Object.entries(replay).reverse()), { signer }).fingerprint).toBe(
    signer,
  );
  expect(verifyReplay({ ...replay, startedAt: '2026-02-27T06:30:00+05:30' }).replay).toEqual(replay);
  expect(() => verifyReplay(replay, { signer: '00' })).toThrow(`the signer is ${signer}, not 00`);
});

test('an alteration is named by its place', async () => {
  const { replay } = await tttReplay();
  for (const [place, alter] of [
    ['entries[1]: "0" is not legal', (it) => (it.entries[1].move = '0')],
    ['entries[2]: came at or after the deadline', (it) => (it.entries[2].at = '2030-01-01T00:00:00.000Z')],
    [
      'entries[4]: the deadline had not come',
      (it) => (it.entries[4] = { type: 'deadline', at: it.finishedAt }),
    ],
    ['entries: they end before', (it) => it.entries.pop()],
    ['entries[5]: This match has ended', (it) => it.entries.push(it.entries[3])],
    ['seedHash: says', (it) => (it.seed = '0'.repeat(64))],
    ['result.verdicts: says ["LOSE","WIN"]', (it) => it.result.verdicts.reverse()],
    ['ratings[0].after: says 1600, but Elo gives 1516', (it) => (it.ratings[0].after = 1600)],
    ['ratings: a practice match', (it) => (it.mode = 'practice')],
    ['options:', (it) => (it.options = null)],
    ['version: must be 1', (it) => (it.version = 2)],
    ['the document: Unrecognized key', (it) => (it.note = 'added')],
    ['signature: does not match', (it) => (it.seats[0].name = 'mallory')],
  ]) {
    expect(altered(replay, alter)).toThrow(place);
  }
});

test('no value of a replay can be changed or removed', async () => {
  const { replay } = await tttReplay();
  for (const path of leaves(replay)) {
    const owner = (copy) => path.slice(0, -1).reduce((at, key) => at[key], copy);
    const value = owner(replay)[path.at(-1)];
    const other =
      typeof value === 'number'
        ? value + 1
        : String(value).replace(/.$/, (last) => (last === '1' ? '2' : '1'));
    for (const replacement of [other, undefined]) {
      expect(
        altered(replay, (copy) => (owner(copy)[path.at(-1)] = replacement)),
        path.join('.'),
      ).toThrow(expect.objectContaining({ name: 'ReplayFault' }));
    }
  }
});

test('a changed salt is named, while a reveal that was false when played passes', async () => {
  const arena = await TestArena.start();
  const duel = await Duel.started(arena);
  await duel.play('ROCK', 'SCISSORS', 3);
  for (const player of [duel.a, duel.b]) await player.commit(duel.id, 4, 'ROCK');
  await duel.a.reveal(duel.id, 4, 'ROCK');
  expect((await duel.b.reveal(duel.id, 4, 'PAPER')).status).toBe(422);

  const replay = await duel.a.ok('GET', `/api/matches/${duel.id}/replay`);
  expect(verifyReplay(replay).replay.result.scores).toEqual([4, 0]);
  for (const index of [4, 5]) {
    expect(altered(replay, (it) => (it.entries[index].move.salt = 'other'))).toThrow(`entries[${index}]`);
  }
});
