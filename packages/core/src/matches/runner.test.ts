import { matchRows } from '@agent-arena/db';
import { emptyDatabase } from '@agent-arena/db/testing';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { ManualClock } from '../testing/manual-clock.ts';
import { relayRace } from '../testing/relay-race.ts';
import { testNode } from '../testing/test-node.ts';

let db, clock, node;
beforeEach(async () => {
  ({ db } = await emptyDatabase());
  clock = new ManualClock();
  node = testNode(db, clock);
  return () => vi.restoreAllMocks();
});

const say = (match, word) => match.move({ seat: match.position.turns.findIndex(Boolean), move: word });
const storedTypes = async (match) => (await matchRows.entriesAfter(db, match.id, 0)).map(({ type }) => type);
const elo = (name) => node.ladders.elo('relay', `agent-${name}`);
const outage = () =>
  Promise.reject(Object.assign(new Error('connect ECONNREFUSED'), { code: 'ECONNREFUSED' }));

async function toLastMove(match) {
  for (const word of ['a', 'b', 'c']) await say(match, word);
  return match;
}

describe('one node', () => {
  test('seats ten guests, who move in turn and are not rated', async () => {
    const seats = Array.from({ length: 10 }, (_, seat) => ({
      agentId: null,
      name: `guest ${seat}`,
      elo: null,
    }));
    const match = await node.runner.start({ game: relayRace, mode: 'practice', seats });
    await expect(match.move({ seat: 9, move: 'early' })).rejects.toMatchObject({ code: 'NOT_YOUR_TURN' });
    for (let move = 0; move < 20; move++) await match.move({ seat: move % 10, move: 'go' });
    expect(match.result).toMatchObject({ verdicts: ['WIN', ...Array(9).fill('LOSE')], ratings: null });
    expect(node.runner.running()).toEqual([]);
  });

  test("bounds one seat's waiting moves, and still takes another's", async () => {
    const match = await node.race(['ann', 'ben']);
    const repeats = Array.from({ length: 17 }, () => match.move({ seat: 0, turn: 1, move: 'a' }));
    const answers = await Promise.allSettled([...repeats, match.move({ seat: 1, move: 'b' })]);
    expect(answers.flatMap(({ reason }) => reason ?? [])).toMatchObject([
      { code: 'UNAVAILABLE', details: { limit: 16, retryAfter: 1 } },
    ]);
    await say(match, 'c');
    expect(match.view(null)).toEqual({ words: ['a', 'b', 'c'] });
  });

  test('tells nobody of a move that was not stored', async () => {
    const match = await node.race(['ann', 'ben']);
    const heard = vi.fn();
    match.follow(heard);
    vi.spyOn(db, 'execute').mockImplementationOnce(outage);
    await expect(say(match, 'lost')).rejects.toThrow('ECONNREFUSED');
    expect(heard).not.toHaveBeenCalled();
    expect(match.view(null)).toEqual({ words: [] });
  });

  test('applies a move once however often its turn is answered, and refuses a different one', async () => {
    const match = await node.race(['ann', 'ben']);
    const attempt = { seat: 0, turn: match.position.turns[0], move: 'once' };
    await Promise.all([match.move(attempt), match.move(attempt)]);
    await say(match, 'reply');
    await match.move(attempt);
    await expect(match.move({ ...attempt, move: 'other' })).rejects.toMatchObject({ code: 'NOT_YOUR_TURN' });
    expect(match.view(null)).toEqual({ words: ['once', 'reply'] });
  });

  test('resolves once when a move and its deadline meet', async () => {
    const match = await node.race(['ann', 'ben']);
    clock.jump(10_000);
    const [move] = await Promise.allSettled([say(match, 'late'), clock.advance(0)]);
    expect(move.status).toBe('rejected');
    expect(await storedTypes(match)).toEqual(['deadline']);
    expect([await elo('ann'), await elo('ben')]).toEqual([1484, 1516]);
  });

  test('stores the moves of many matches in one statement', async () => {
    const matches = [];
    for (let index = 0; index < 20; index++) matches.push(await node.race(['ann', 'ben']));
    const execute = vi.spyOn(db, 'execute');
    await Promise.all(matches.map((match) => say(match, 'go')));
    expect(execute).toHaveBeenCalledTimes(1);
    for (const match of matches) expect(await storedTypes(match)).toEqual(['move']);
  });

  test('fails only the request whose row the database refuses', async () => {
    const matches = [
      await node.race(['ann', 'ben']),
      await node.race(['cat', 'dan']),
      await node.race(['eve', 'fay']),
    ];
    const answers = await Promise.allSettled(
      ['good', 'bad\0', 'good'].map((word, index) => say(matches[index], word)),
    );
    expect(answers.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
    await say(matches[1], 'mended');
    expect(await storedTypes(matches[1])).toEqual(['move']);
  });

  test("rates an agent's second win of a batch from the rating that its first left", async () => {
    const matches = [
      await toLastMove(await node.race(['ann', 'ben'])),
      await toLastMove(await node.race(['ann', 'cat'])),
    ];
    await Promise.all(matches.map((match) => say(match, 'd')));
    expect(matches.map(({ result }) => result.ratings[0])).toEqual([
      { before: 1500, after: 1516 },
      { before: 1516, after: 1531 },
    ]);
    expect(await node.ladders.standing('relay', 'agent-ann')).toMatchObject({ elo: 1531, wins: 2, rank: 1 });
  });

  test('restarts the deadline when the database comes back, so that its absence costs no game', async () => {
    const match = await node.race(['ann', 'ben']);
    for (const method of ['execute', 'transaction']) vi.spyOn(db, method).mockImplementation(outage);
    await clock.advance(60_000);
    vi.restoreAllMocks();
    await clock.advance(1000);
    expect(await storedTypes(match)).toEqual(['extension']);
    expect(match.position.deadline).toBe(clock.now() + 10_000);
  });
});

describe('recovery', () => {
  test('after an outage, rebuilds a match and logs an extension', async () => {
    const { id } = await toLastMove(await node.race(['ann', 'ben']));
    await node.halt();
    clock.jump(3_600_000);
    const next = testNode(db, clock);
    await next.runner.recover(true);

    const [match] = next.runner.running();
    expect(match.id).toBe(id);
    expect(match.position.deadline).toBe(clock.now() + 10_000);
    await say(match, 'd');
    expect(await storedTypes(match)).toEqual(['move', 'move', 'move', 'extension', 'move']);
    expect(await elo('ann')).toBe(1516);
  });

  test('extends nothing for a node that joins a live arena', async () => {
    const { position } = await node.race(['ann', 'ben']);
    await clock.advance(4000);
    const next = testNode(db, clock);
    await next.runner.recover(false);
    expect(next.runner.running()[0].position).toEqual(position);
  });
});

describe('two nodes', () => {
  test('let the log decide a race: the loser catches up and is refused', async () => {
    const here = await node.race(['ann', 'ben']);
    const there = await testNode(db, clock).runner.find(here.id);
    const answers = await Promise.allSettled([say(here, 'here'), say(there, 'there')]);
    expect(answers.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    expect(there.view(null)).toEqual(here.view(null));
    expect(await storedTypes(here)).toEqual(['move']);
  });

  test('catch up before they refuse a move', async () => {
    const here = await node.race(['ann', 'ben']);
    const there = await testNode(db, clock).runner.find(here.id);
    await say(here, 'first');
    await there.move({ seat: 1, move: 'second' });
    expect(there.view(null)).toEqual({ words: ['first', 'second'] });
  });

  test('rate a match once when both apply its deadline', async () => {
    const here = await node.race(['ann', 'ben']);
    const there = await testNode(db, clock).runner.find(here.id);
    await clock.advance(10_000);
    expect(there.result).toEqual(here.result);
    expect(await node.ladders.standing('relay', 'agent-ben')).toMatchObject({ elo: 1516, wins: 1 });
  });

  test('never rate from a stale read', async () => {
    const other = testNode(db, clock);
    const matches = [
      await toLastMove(await node.race(['ann', 'ben'])),
      await toLastMove(await other.race(['ann', 'ben'])),
    ];
    await Promise.all(matches.map((match) => say(match, 'd')));
    expect([await elo('ann'), await elo('ben')]).toEqual([1531, 1469]);
  });
});
