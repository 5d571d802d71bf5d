import { ArenaError, type ErrorCode } from '@agent-arena/core';

// Clients take any message with 成功 in it for a success. So none here has it, and none repeats a group's name.
const REFUSALS = {
  noRoom: ['NOT_FOUND', 'There is no such room.', '房间不存在'],
  roomTaken: ['NAME_TAKEN', 'There is a room with this id already.', '该房间已存在'],
  tooManyRooms: ['BAD_REQUEST', 'An arena has 200 rooms at most.', '房间数已达上限（200 个）'],
  nameTaken: ['NAME_TAKEN', 'A group has this name already.', '该组名已被注册，请换一个'],
  closed: ['INVALID_STATE', 'The host has closed registration.', '注册已截止，请联系主持人'],
  full: ['BAD_REQUEST', 'A room takes 10 groups at most.', '房间已满（最多 10 组）'],
  noGroup: ['BAD_REQUEST', 'No group has this name.', '该组未注册'],
  badToken: [
    'NOT_YOUR_MATCH',
    "Send the group's token as X-Group-Token.",
    '请在 X-Group-Token 中提供注册时获得的令牌',
  ],
  tooFew: [
    'BAD_REQUEST',
    'A game needs 3 groups. Add bots to fill the seats.',
    '至少需要 3 组才能开始，可添加机器人补位',
  ],
  running: ['INVALID_STATE', 'A game is running. Let it end, or reset.', '游戏正在进行中，请等待结束或重置'],
  badWords: [
    'BAD_REQUEST',
    'Give both words or neither, and make them differ.',
    '平民词和卧底词须同时提供，且不能相同',
  ],
  noGame: ['INVALID_STATE', 'No game is running.', '当前没有进行中的游戏'],
  noWord: ['NOT_FOUND', 'This group has no word in this game.', '尚未分配词语'],
  noWordNoGroup: [
    'NOT_FOUND',
    'This name has no word, because it is not registered.',
    '尚未分配词语：该组名未注册',
  ],
  noResult: ['NOT_FOUND', 'No vote has been counted yet.', '暂无投票结果'],
  notSeated: ['INVALID_STATE', 'This group plays from the next game on.', '本组未参加本局，将从下一局开始'],
  out: ['INVALID_STATE', 'This group is out.', '本组已被淘汰'],
  wrongPhase: ['INVALID_STATE', 'That cannot be done in this phase.', '当前阶段不能进行此操作'],
  notYourTurn: ['NOT_YOUR_TURN', 'It is not your turn to speak.', '还没轮到本组发言'],
  spoken: ['NOT_YOUR_TURN', 'Your turn to speak in this round is over.', '本组本轮已发言或已超时'],
  ownWord: [
    'INVALID_MOVE',
    'A description may not contain your word.',
    '描述中不能包含自己的词语，请修改后重新提交',
  ],
  voted: ['NOT_YOUR_TURN', 'You have voted already.', '本组已经投过票了'],
  selfVote: ['INVALID_MOVE', 'You cannot vote for yourself.', '不能投给自己'],
  badTarget: ['INVALID_MOVE', 'Vote for a group that is still in.', '被投票的组不存在或已被淘汰'],
} satisfies Record<string, [ErrorCode, string, string]>;

/** The message is in English, and `details.zh` has it in Chinese. */
export function refusal(cause: keyof typeof REFUSALS): ArenaError {
  const [code, message, zh] = REFUSALS[cause];
  return new ArenaError(code, message, { zh });
}
