import { verifyReplay } from '@agent-arena/sdk/replay';
import { Duel, pairOverHttp, Player, playMoves, TestArena, untilWaiting } from '@agent-arena/testing';
import { describe, expect, test } from 'vitest';

const UNRATED = expect.stringMatching(/within two moves. Only 3 such matches/);

async function start(...names: string[]) {
  const arena = await TestArena.start();
  const players = [];
  for (const name of names) players.push(await Player.register(arena, name));
  return { arena, players };
}

/** A ranked match of Connect 4 in which `players[0]` joined first, with the players in seat order. */
async function meet(arena: TestArena, players: Player[]) {
  const [id] = await pairOverHttp(arena, 'c4', players);
  const { seats } = (await players[0].ok('GET', `/api/matches/${id}`)).match;
  return { id, seated: seats.map(({ agentId }) => players.find((player) => player.id === agentId)) };
}

async function resignation(arena: TestArena, winner: Player, loser: Player, moves = '') {
  const { id, seated } = await meet(arena, [winner, loser]);
  await playMoves(id, seated, moves);
  return (await loser.ok('POST', `/api/matches/${id}/resign`)).result;
}

describe('seat 0 of a ranked match', () => {
  test('alternates between two agents, though one always arrives first, and across a restart', async () => {
    const { arena, players } = await start('fast', 'slow');
    const firsts = [];
    for (let played = 0; played < 10; played++) {
      if (played === 5) await arena.restart();
      const { id, seated } = await meet(arena, players);
      firsts.push(seated[0].id);
      // Some of these are early forfeits too many. An unrated match counts for the seats too.
      await playMoves(id, seated, played < 2 ? '0101010' : '');
      if (played >= 2) await seated[1].ok('POST', `/api/matches/${id}/resign`);
    }
    expect(firsts).toEqual(Array(5).fill(['agent-fast', 'agent-slow']).flat());
  });

  test('counts matches that are still running, and those made in the same moment', async () => {
    const { arena, players } = await start('fast', 'slow');
    const { matchRequests, agents, runner } = arena.services;
    const awaiting = { matched() {}, failed() {} };
    const [fast, slow] = await Promise.all(players.map(({ id }) => agents.get(id)));
    await meet(arena, players);
    for (let held = 0; held < 5; held++) await matchRequests.seek(fast, { game: 'c4' }, awaiting);
    await untilWaiting(arena, 'c4', 5);
    await Promise.all(Array.from({ length: 5 }, () => matchRequests.seek(slow, { game: 'c4' }, awaiting)));
    await untilWaiting(arena, 'c4', 0);
    expect(runner.running().map((match) => match.seatOf(fast.id))).toEqual([0, 1, 0, 1, 0, 1]);
  });

  test('goes to whoever has had it least, whom ever they played, and each game counts for itself', async () => {
    const { arena, players } = await start('alice', 'bob', 'carol');
    const [alice, bob, carol] = players;
    await resignation(arena, alice, bob);
    expect((await meet(arena, [alice, carol])).seated).toEqual([carol, alice]);
    const [id] = await pairOverHttp(arena, 'ttt', [carol, bob]);
    expect((await bob.ok('GET', `/api/matches/${id}`)).match.agentA.id).toBe(carol.id);
  });
});

describe('a match that is given up within two moves', () => {
  test('is rated three times a day between a pair, whoever gives up, and says why it then is not', async () => {
    const { arena, players } = await start('alice', 'bob', 'carol');
    const [alice, bob, carol] = players;
    const rated = [
      await resignation(arena, alice, bob),
      await resignation(arena, bob, alice, '3'),
      await resignation(arena, alice, bob, '33'),
    ];
    expect(rated.map(({ elo }) => elo)).toEqual([1484, 1499, 1485]);
    await arena.restart();

    const fourth = await resignation(arena, alice, bob);
    expect(fourth).toMatchObject({ verdict: 'LOSE', elo: null, eloChange: 0, unratedReason: UNRATED });
    expect((await bob.ok('GET', `/api/matches/${fourth.matchId}`)).match).toMatchObject({
      mode: 'ranked',
      winnerId: alice.id,
      result: { ratings: null, unratedReason: UNRATED },
    });
    const finish = await (await bob.events(`/api/matches/${fourth.matchId}/events`)).next('MATCH_FINISHED');
    expect(finish.data.unratedReason).toEqual(UNRATED);
    const { ladders, headToHead } = await bob.ok('GET', `/api/agents/${alice.id}`);
    expect(ladders).toMatchObject([{ rating: 1515, matches: 3, provisional: true }]);
    expect(headToHead).toMatchObject([{ wins: 2, losses: 1 }]);
    expect((await arena.services.lobby.read()).today.mvp).toMatchObject({ agentId: alice.id, wins: 2 });

    expect((await resignation(arena, alice, bob, '333')).elo).toBe(1470);
    expect((await resignation(arena, alice, carol)).elo).not.toBeNull();
    arena.clock.jump(86_399_000);
    expect((await resignation(arena, alice, bob)).elo).toBeNull();
    arena.clock.jump(1000);
    expect((await resignation(arena, alice, bob)).elo).not.toBeNull();
  });

  test('may be a timeout, and has a replay that verifies only because it was that short', async () => {
    const { arena, players } = await start('alice', 'bob');
    const replays = [];
    for (const moves of ['333', '', '3', '33', '']) {
      const { id, seated } = await meet(arena, players);
      await playMoves(id, seated, moves);
      await arena.advance(15);
      replays.push(verifyReplay(await players[0].ok('GET', `/api/matches/${id}/replay`)).replay);
    }
    expect(replays.map(({ mode }) => mode)).toEqual(['ranked', 'ranked', 'ranked', 'ranked', 'unrated']);
    expect(() => verifyReplay({ ...replays[0], mode: 'unrated', ratings: null })).toThrow(
      'mode: says unrated, but the match was not given up within two moves',
    );
  });

  test('may be one of rock-paper-scissors in which the loser gets ready and never plays', async () => {
    const arena = await TestArena.start();
    const pair = [await Player.qualified(arena, 'alice'), await Player.qualified(arena, 'bob')] as const;
    const changes = [];
    for (let played = 0; played < 4; played++) {
      const { id } = await Duel.started(arena, [...pair]);
      for (let round = 1; round <= 4; round++) {
        await pair[0].commit(id, round, 'ROCK');
        await arena.advance(35);
      }
      changes.push((await pair[0].ok('GET', `/api/matches/${id}/turn`)).result.eloChange);
    }
    expect(changes).toEqual([16, 15, 13, 0]);
  });
});

test('a loss to the house names the winning seat in the result, the summary and the stream', async () => {
  const { players } = await start('alice');
  const [alice] = players;
  const { matchId } = await alice.ok('POST', '/api/games/ttt/join', { opponent: 'house' });
  const { result } = await alice.ok('POST', `/api/matches/${matchId}/resign`);
  expect(result).toMatchObject({ winner: null, winnerSeat: 1, verdicts: ['LOSE', 'WIN'] });
  expect((await alice.ok('GET', '/api/matches')).matches).toMatchObject([{ winnerId: null, winnerSeat: 1 }]);
  const finish = await (await alice.events(`/api/matches/${matchId}/events`)).next('MATCH_FINISHED');
  expect(finish.data).toMatchObject({ winner: null, winnerSeat: 1 });
});
