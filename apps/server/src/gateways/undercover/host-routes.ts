import { nothing } from '@agent-arena/api';
import { hostActions, MAX_WORD_LENGTH, parseWordList, type Room } from '@agent-arena/competitions';
import { z } from 'zod';
import { namesOf, resultOf } from './result.ts';
import { groupName, number, optional, route, text, type Route } from './route.ts';
import { roundOf, statusOf } from './status.ts';

const word = optional(text(MAX_WORD_LENGTH));
const newGame = z.object({ civilian_word: word, undercover_word: word, games: optional(number(1, 100)) });

function rolesOf(room: Room): { undercover_group: string | null; groups: Record<string, string> } {
  const undercover_group = hostActions.secretsOf(room)?.undercover ?? null;
  return {
    undercover_group,
    groups: Object.fromEntries(
      room.names.map((name) => [name, name === undercover_group ? 'undercover' : 'civilian']),
    ),
  };
}

function stateOf(room: Room): object {
  const { words } = hostActions.secretsOf(room) ?? {};
  return {
    ...statusOf(room),
    ...rolesOf(room),
    civilian_word: words?.civilian ?? '',
    undercover_word: words?.undercover ?? '',
    online_status: Object.fromEntries(room.record.groups.map((group) => [group.name, room.isOnline(group)])),
    series: room.record.series,
    match_id: room.record.matchId,
    reports: room.reports,
  };
}

export const HOST_ROUTES: Route[] = [
  route('POST /game/start', 'Deal a game, or a series of them', newGame, async ({ room }, input) => {
    await hostActions.startGame(room, {
      civilianWord: input.civilian_word,
      undercoverWord: input.undercover_word,
      games: input.games,
    });
    return [rolesOf(room), '游戏开始成功'];
  }),

  route('POST /game/round/start', 'Start the round without waiting for ready', nothing, async ({ room }) => {
    await hostActions.force(room, 'start round');
    return [
      { round: roundOf(room.view), order: namesOf(room, room.view?.rounds.at(-1)?.order) },
      '回合开始成功',
    ];
  }),

  route('POST /game/voting/start', 'Skip the speakers who are left', nothing, async ({ room }) => {
    await hostActions.force(room, 'start vote');
    return [{}, '投票开始成功'];
  }),

  route('POST /game/voting/process', 'Tally now', nothing, async ({ room }) => {
    await hostActions.force(room, 'tally');
    return [resultOf(room) ?? {}, '投票处理成功'];
  }),

  route('GET /game/state', 'Everything, with roles and anomalies', nothing, ({ room }) => [stateOf(room)]),

  ...(['reset', 'clear_all'] as const).map((action) =>
    route(
      `POST /game/${action}`,
      `Clear the game and the scores${action === 'reset' ? '' : ', and the groups too'}`,
      nothing,
      async ({ room }) => {
        await hostActions.reset(room, action === 'clear_all');
        return [{}, '重置成功'];
      },
    ),
  ),

  route(
    'POST /game/bots',
    'Fill seats with house bots',
    z.object({ count: optional(number(1, 10)) }),
    async ({ room }, { count = 1 }) => {
      await hostActions.addBots(room, count);
      return [{ total_groups: room.record.groups.length }, '添加成功'];
    },
  ),

  route(
    'POST /game/remove_group',
    'Remove a group, also from a running game',
    z.object({ group_name: groupName }),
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
      async ({ room, bytes }) => {
        const words = parseWordList(bytes);
        await room.edit(() => ({ words }));
        return [{ total: words.length, pairs: words }, '词表上传成功'];
      },
    ),
    takesFile: true,
  },
];
