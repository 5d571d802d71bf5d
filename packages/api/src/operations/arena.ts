import { iso, type LobbyState, type RankingPage } from '@agent-arena/core';
import { catalog } from '@agent-arena/games';
import { z } from 'zod';
import * as answers from '../answers/arena.ts';
import { id, nothing, paging } from '../fields.ts';
import { operation } from '../operation.ts';
import type { GameInfo } from '../shapes.ts';
import { streaming } from '../stream.ts';

const ofGame = z.object({ game: id.default(catalog.rps.id) });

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
  ({ game, limit, cursor }, { ladders }) => ladders.page(game, limit, cursor),
);

export const watchRankings = streaming<RankingPage>()(
  { summary: 'The top of a ladder, now and whenever it changes', access: 'anybody', input: ofGame },
  ({ game }, { ladders }, sink) => ladders.watch(game, (page) => sink.send(page)),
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
  (_, { catalog: all, runner }): { games: GameInfo[] } => ({
    games: [...all.values()].map((game) => ({
      id: game.id,
      title: game.title,
      seats: game.seats,
      rules: game.rules,
      options: game.options(runner.timing),
      house: { levels: game.house.levels, defaultLevel: game.house.defaultLevel },
      moveSchema: z.toJSONSchema(game.moveSchema, { io: 'input' }),
    })),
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
