// A finished and a running ranked match of every game that the release lists, played with the released SDK.
import { expect } from 'vitest';
import { eventually, type Json } from '../harness.ts';
import type { Server } from '../server.ts';
import { connect, readsOf, register, type Agent } from './agents.ts';
import type { Read, Stored } from './answers.ts';

type Bot = (turn: Json) => unknown;

/** A game that has no entry here is played by its first legal move. */
const BOTS: Record<string, Bot> = {
  rps: ({ seat }) => (seat === 0 ? { move: 'ROCK', prediction: 'SCISSORS' } : 'SCISSORS'),
  go: passSoon,
  go19: passSoon,
  mana: ({ view }) => view.available[0],
  undercover: ({ seat, legal }) => legal?.[0] ?? { type: 'describe', text: `线索 ${seat}` },
};

function passSoon({ view, legal }: Json): string {
  return view.moves.length < 6 ? legal[0] : 'pass';
}

export function botFor(game: string): Bot {
  return BOTS[game] ?? (({ legal }) => legal[0]);
}

interface Running {
  game: string;
  matchId: string;
  /** The first of them owes a move. */
  players: Agent[];
}

export async function storeMatches(release: Server, sdk: Json): Promise<Stored> {
  const games: { id: string; seats: { min: number } }[] = (await release.get('/api/games')).games;
  expect(games.length, 'the games of the release').toBeGreaterThanOrEqual(9);
  const agents: Agent[] = [];
  while (games.some(({ seats }) => seats.min > agents.length))
    agents.push(await register(release, `player-${agents.length}`));

  const running: Running[] = [];
  for (const { id, seats } of games) {
    const players = agents.slice(0, seats.min);
    const turns = await playRanked(release, sdk, id, players);
    // A match stops at its first player's second move, unless the game gives a player only one.
    const matchId = await playUntilTurn(release, sdk, id, players, Math.min(turns, 2));
    await release.post(`/api/matches/${matchId}/votes`, { viewerId: 'viewer', side: 'A' });
    running.push({ game: id, matchId, players });
  }

  return {
    reads: [
      ...agents.flatMap(readsOf),
      ...running.flatMap(({ game, matchId, players: [first] }): Read[] => [
        [`/api/rankings?game=${game}`],
        [`/api/agents/${first?.id}?game=${game}`],
        [`/api/matches/${matchId}/turn`, first?.headers],
      ]),
    ],
    async resume(today) {
      for (const { game, matchId, players } of running) {
        await playToTheEnd(today, sdk, game, players, (arena) =>
          arena.playMatch(game, matchId, botFor(game)),
        );
        await playRanked(today, sdk, game, players);
        const { rankings } = await today.get(`/api/rankings?game=${game}`);
        const counted = players.map(
          ({ id }) => rankings.find(({ agentId }: Json) => agentId === id)?.matches,
        );
        expect(counted, `rated matches of ${game}`).toEqual(players.map(() => 3));
      }
    },
  };
}

/** Plays a whole match from the queue. Resolves with the number of moves that the first player chose. */
async function playRanked(server: Server, sdk: Json, game: string, players: Agent[]): Promise<number> {
  let turns = 0;
  await playToTheEnd(server, sdk, game, players, (arena, index) =>
    arena.play(game, (turn: Json) => {
      if (index === 0) turns++;
      return botFor(game)(turn);
    }),
  );
  return turns;
}

async function playToTheEnd(
  server: Server,
  sdk: Json,
  game: string,
  players: Agent[],
  play: (arena: Json, index: number) => Promise<Json>,
): Promise<void> {
  const results = await Promise.all(
    players.map(async (player, index) => play(await connect(sdk, server, player), index)),
  );
  for (const { verdict, elo, reason } of results) {
    expect({ verdict, elo }, `the result of ${game}`).toEqual({
      verdict: expect.stringMatching(/^(WIN|LOSE|DRAW)$/),
      elo: expect.any(Number),
    });
    expect(reason ?? '', `the result of ${game}`).not.toMatch(/forfeit/);
  }
}

/** Leaves a match where only the first player owes a move, so that the others' commitments are still open. */
async function playUntilTurn(
  server: Server,
  sdk: Json,
  game: string,
  players: Agent[],
  lastTurn: number,
): Promise<string> {
  const stop = new AbortController();
  let turns = 0;
  let matchId = '';
  const stalling: Bot = (turn) => {
    if (++turns < lastTurn) return botFor(game)(turn);
    matchId = turn.matchId;
    return new Promise(() => undefined);
  };
  const playing = Promise.all(
    players.map(async (player, index) => {
      const arena = await connect(sdk, server, player);
      return arena.play(game, index === 0 ? stalling : botFor(game), { signal: stop.signal });
    }),
  );
  const stalled = eventually(async () => {
    expect(turns, `turns of ${game}`).toBe(lastTurn);
    for (const [index, { headers }] of players.entries()) {
      const { matches } = await server.get('/api/agents/me/matches', headers);
      expect(matches).toContainEqual(expect.objectContaining({ id: matchId, yourTurn: index === 0 }));
    }
  });
  await Promise.race([stalled, playing.then(() => Promise.reject(new Error(`${game} ended too early`)))]);
  stop.abort();
  return matchId;
}
