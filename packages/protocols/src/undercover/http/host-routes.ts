import { nothing } from '@agent-arena/api';
import type { HostCommand } from '@agent-arena/games';
import { z } from 'zod';
import * as hostActions from '../rooms/host-actions.ts';
import type { Room } from '../rooms/room.ts';
import { MAX_WORD_LENGTH } from '../word-list/parse.ts';
import * as answers from './answers.ts';
import { requireResult } from './result.ts';
import { groupName, number, optional, route, text, type Route } from './route.ts';
import { roundStartOf, statusOf } from './status.ts';

const word = optional(text(MAX_WORD_LENGTH));
const newGame = z.object({
  civilian_word: word,
  undercover_word: word,
  games: optional(number(1, hostActions.MAX_SERIES_GAMES)),
});
const newSettings = z
  .object({
    ready_seconds: optional(number(0, hostActions.MAX_READY_SEC)).describe('0 turns the ready clock off'),
    registration_open: optional(z.boolean('必须是 true 或 false')),
  })
  // Without this, a misspelt field would be answered with a success.
  .refine((given) => (given.ready_seconds ?? given.registration_open) !== undefined, {
    path: ['ready_seconds'],
    message: '和 registration_open 至少要提供一个',
  });

function settingsOf({ readySec, record }: Room): z.infer<typeof answers.settings> {
  return { ready_seconds: readySec, registration_open: !record.registrationClosed };
}

function rolesOf(room: Room): z.infer<typeof answers.roles> {
  const undercover_group = hostActions.secretsOf(room)?.undercover ?? null;
  return {
    undercover_group,
    groups: Object.fromEntries(
      room.names.map((name) => [name, name === undercover_group ? 'undercover' : 'civilian']),
    ),
  };
}

function stateOf(room: Room): z.infer<typeof answers.state> {
  const { words } = hostActions.secretsOf(room) ?? {};
  return {
    ...statusOf(room),
    ...rolesOf(room),
    ...settingsOf(room),
    civilian_word: words?.civilian ?? '',
    undercover_word: words?.undercover ?? '',
    online_status: Object.fromEntries(room.record.groups.map((group) => [group.name, room.isOnline(group)])),
    series: room.record.series,
    match_id: room.record.matchId,
    reports: room.reports,
  };
}

/** A route that moves the game on without waiting for the groups. */
function command<Data extends object>(
  path: `/${string}`,
  summary: string,
  name: HostCommand,
  data: z.ZodType<Data>,
  answer: (room: Room) => [Data, string],
): Route {
  return route(`POST ${path}`, summary, nothing, data, async ({ room }) => {
    await hostActions.force(room, name);
    return answer(room);
  });
}

export const HOST_ROUTES: Route[] = [
  route(
    'POST /game/start',
    'Deal a game, or a series of them',
    newGame,
    answers.roles,
    async ({ room }, input) => {
      await hostActions.startGame(room, {
        civilianWord: input.civilian_word,
        undercoverWord: input.undercover_word,
        games: input.games,
      });
      return [rolesOf(room), '游戏开始成功'];
    },
  ),

  command(
    '/game/round/start',
    'Start the round without waiting for ready',
    'start round',
    answers.roundStart,
    (room) => [roundStartOf(room, room.view), '回合开始成功'],
  ),
  command('/game/voting/start', 'Skip the speakers who are left', 'start vote', answers.empty, () => [
    {},
    '投票开始成功',
  ]),
  command('/game/voting/process', 'Tally now', 'tally', answers.result, (room) => [
    requireResult(room),
    '投票处理成功',
  ]),

  route('GET /game/state', 'Everything, with roles and anomalies', nothing, answers.state, ({ room }) => [
    stateOf(room),
  ]),

  route(
    'POST /game/settings',
    'Set the ready clock, or close or reopen registration',
    newSettings,
    answers.settings,
    async ({ room }, input) => {
      await hostActions.configure(room, {
        readySec: input.ready_seconds,
        registrationOpen: input.registration_open,
      });
      return [settingsOf(room), '设置成功'];
    },
  ),

  ...(['reset', 'clear_all'] as const).map((action) =>
    route(
      `POST /game/${action}`,
      `Clear the game and the scores${action === 'reset' ? '' : ', and the groups too'}`,
      nothing,
      answers.empty,
      async ({ room }) => {
        await hostActions.reset(room, action === 'clear_all');
        return [{}, '重置成功'];
      },
    ),
  ),

  route(
    'POST /game/bots',
    'Fill seats with house bots',
    z.object({ count: optional(number(1, hostActions.MAX_BOTS)) }),
    answers.groupCount,
    async ({ room }, { count = 1 }) => {
      await hostActions.addBots(room, count);
      return [{ total_groups: room.record.groups.length }, '添加成功'];
    },
  ),

  route(
    'POST /game/remove_group',
    'Remove a group, also from a running game',
    z.object({ group_name: groupName }),
    answers.groupCount,
    async ({ room }, { group_name }) => {
      await hostActions.removeGroup(room, group_name);
      return [{ total_groups: room.record.groups.length }, '移除成功'];
    },
  ),

  {
    ...route(
      'POST /game/words',
      "Replace the room's word list with the file in the body",
      nothing,
      answers.wordList,
      async ({ room, bytes }) => {
        const { pairs, skipped } = await hostActions.uploadWords(room, bytes);
        return [{ total: pairs.length, pairs, skipped }, '词表上传成功'];
      },
    ),
    takesFile: true,
  },
];
