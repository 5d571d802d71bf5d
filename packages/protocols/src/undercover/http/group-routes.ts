import { nothing } from '@agent-arena/api';
import { iso } from '@agent-arena/core';
import { MAX_DESCRIPTION_LENGTH } from '@agent-arena/games';
import { z } from 'zod';
import * as groupActions from '../rooms/group-actions.ts';
import * as answers from './answers.ts';
import { headlineOf, requireResult, resultOf, scoresOf } from './result.ts';
import { groupName, number, optional, route, text, type Route } from './route.ts';
import { descriptionsOf, isEliminated, roundOf, roundStartOf, statusOf } from './status.ts';

const ofGroup = z.object({ group_name: groupName });

export const GROUP_ROUTES: Route[] = [
  route(
    'POST /register',
    'Register a group. A client that restarts may register again.',
    ofGroup,
    answers.registration,
    async ({ room, claim }, { group_name }) => {
      const token = await groupActions.register(room, claim(group_name));
      return [{ group_name, total_groups: room.record.groups.length, token }, '注册成功'];
    },
  ),

  route(
    'GET /word',
    "The group's own word",
    ofGroup,
    answers.word,
    async ({ room, claim }, { group_name }) => [
      { word: await groupActions.readWord(room, claim(group_name)) },
    ],
  ),

  route(
    'GET /status',
    "The game as it stands. With a name, also the group's sign of life.",
    z.object({ group_name: optional(groupName) }),
    answers.status,
    ({ room, claim }, { group_name }) => {
      if (group_name) room.recognise(claim(group_name));
      return [statusOf(room, group_name)];
    },
  ),

  route(
    'GET /descriptions',
    "A round's descriptions; by default this round's",
    z.object({ round: optional(number(0, 1000)) }),
    answers.descriptions,
    ({ room }, { round = roundOf(room.view) }) => {
      const descriptions = descriptionsOf(room, round);
      return [{ round, descriptions, total: descriptions.length }];
    },
  ),

  route(
    'POST /describe',
    'Describe your word, in your turn',
    ofGroup.extend({ description: text(MAX_DESCRIPTION_LENGTH) }),
    answers.described,
    async ({ room, claim }, input) => {
      const { rounds } = await groupActions.describe(room, claim(input.group_name), input.description);
      return [
        { round: rounds.length, total_descriptions: rounds.at(-1)?.descriptions.length ?? 0 },
        '描述提交成功',
      ];
    },
  ),

  route(
    'POST /vote',
    'Vote for another group',
    z.object({ voter_group: groupName, target_group: groupName }),
    answers.empty,
    async ({ room, claim }, input) => {
      await groupActions.vote(room, claim(input.voter_group), input.target_group);
      return [{}, '投票提交成功'];
    },
  ),

  route(
    'POST /ready',
    'Be ready for the next round',
    ofGroup,
    answers.ready,
    async ({ room, claim }, { group_name }) => {
      const view = await groupActions.ready(room, claim(group_name));
      if (view?.phase !== 'describing')
        return [{ auto_started: false }, view ? '准备成功' : '已经准备过了（准备成功）'];
      return [
        { auto_started: true, ...roundStartOf(room, view) },
        '所有人已准备好，回合已自动开始（准备成功）',
      ];
    },
  ),

  route('GET /result', 'The latest tally', nothing, answers.result, ({ room }) => [requireResult(room)]),

  route(
    'GET /vote/details',
    "The latest tally, from a group's side",
    z.object({ group_name: optional(groupName) }),
    answers.voteDetails,
    ({ room }, { group_name }) => {
      const result = resultOf(room);
      if (!result) return [{}];
      const { vote_details } = result;
      const ballots = Object.entries(vote_details);
      const my_vote = ballots.find(([voter]) => voter === group_name)?.[1] ?? null;
      const voted_by = ballots.filter(([, target]) => target === group_name).map(([voter]) => voter);
      return [{ my_vote, voted_by, ...headlineOf(result), vote_details }];
    },
  ),

  route('GET /groups', 'The registered groups', nothing, answers.groups, ({ room }) => {
    const groups = room.record.groups.map((group) => ({
      name: group.name,
      registered_time: iso(group.registeredAt),
      eliminated: isEliminated(room, group.name),
      online: room.isOnline(group),
    }));
    return [{ groups, total: groups.length }];
  }),

  route('GET /scores', 'Total scores, highest first', nothing, answers.scores, ({ room }) => {
    const scores = Object.entries(scoresOf(room)).map(([group_name, total_score]) => ({
      group_name,
      total_score,
    }));
    return [{ scores: scores.sort((a, b) => b.total_score - a.total_score), total_groups: scores.length }];
  }),
];

/** The routes on which a group says who it is, and so sends its token. */
export const TOKEN_PATHS = ['/register', '/word', '/status', '/describe', '/vote', '/ready'];
