import { iso, type LobbyState } from '@agent-arena/core';
import * as answers from '@agent-arena/core/answers/arena';
import type { GameInfo } from '@agent-arena/core/answers/arena';
import type { RankingPage } from '@agent-arena/core/answers/arena';
import { versionOf, type Catalog, type Game, type Timing } from '@agent-arena/rules';
import { z } from 'zod';
import { id, nothing, paging } from '../fields.ts';
import { operation } from '../operation.ts';
import { streaming } from '../stream.ts';

const ofGame = z.object({ game: id.optional().describe('By default, the first game that /api/games lists') });

const firstOf = (catalog: Catalog): string => [...catalog.keys()][0] ?? '';

function infoOf(game: Game, timing: Timing): GameInfo {
  const { id, title, seats, rules, house } = game;
  const info = {
    id,
    title,
    version: versionOf(game),
    seats,
    rules,
    options: null,
    house: { levels: house.levels, defaultLevel: house.defaultLevel },
    moveSchema: {},
  };
  try {
    const moveSchema = z.toJSONSchema(game.moveSchema, { io: 'input', unrepresentable: 'any' });
    return { ...info, options: game.options(timing), moveSchema };
  } catch {
    // Every page of the site reads this list, so one faulty plugin must not take it down.
    return info;
  }
}

export const health = operation(
  {
    summary: 'Whether the arena answers, and its database could store a move',
    access: 'newcomer',
    output: answers.health,
    input: nothing,
  },
  async (_, services) => ({ ...(await services.health()), signer: services.replays.fingerprint }),
);

export const time = operation(
  {
    summary: "The server's clock, which alone decides deadlines",
    access: 'anybody',
    output: answers.time,
    input: nothing,
  },
  (_, { runtime }) => ({ serverTime: iso(runtime.clock.now()), timezone: 'UTC' }),
);

export const rankings = operation(
  {
    summary: "A game's ladder, from the top",
    access: 'anybody',
    output: answers.rankings,
    input: ofGame.extend(paging),
  },
  ({ game, limit, cursor }, { ladders, catalog }) => ladders.page(game ?? firstOf(catalog), limit, cursor),
);

export const watchRankings = streaming<RankingPage>()(
  { summary: 'The top of a ladder, now and whenever it changes', access: 'anybody', input: ofGame },
  ({ game }, { ladders, catalog }, sink) =>
    ladders.watch(game ?? firstOf(catalog), (page) => sink.send(page)),
);

export const lobby = operation(
  { summary: "Live matches, the queue and today's figures", access: 'anybody', input: nothing },
  (_, services) => services.lobby.read(),
);

export const watchLobby = streaming<LobbyState>()(
  { summary: 'The lobby, now and whenever it changes', access: 'anybody', input: nothing },
  (_, services, sink) => services.lobby.watch((state) => sink.send(state)),
);

export const games = operation(
  {
    summary: 'The games, with their rules, clocks and house bots',
    access: 'anybody',
    output: answers.games,
    input: nothing,
  },
  (_, { catalog, runner }): { games: GameInfo[] } => ({
    games: [...catalog.values()].map((game) => infoOf(game, runner.timing)),
  }),
);

export const openApi = operation(
  {
    summary: 'This reference, as OpenAPI 3.1',
    access: 'anybody',
    output: answers.openApi,
    document: true,
    input: nothing,
  },
  (_, services) => services.openApi(),
);
