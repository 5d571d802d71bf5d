import { id, mutation, nothing, operationsWith, query, routesOf, slug, subscription } from '@agent-arena/api';
import { z } from 'zod';
import * as hostActions from './rooms/host-actions.ts';
import type { Room } from './rooms/room.ts';
import type { Rooms } from './rooms/rooms.ts';
import { hostSnapshot, roomSnapshot, type HostSnapshot, type RoomSnapshot } from './rooms/snapshots.ts';
import { MAX_WORD_LENGTH } from './word-list/parse.ts';

const { operation, streaming } = operationsWith<{ rooms: Rooms }>();

const ofRoom = z.object({ roomId: id });
const word = z.string().trim().normalize().max(MAX_WORD_LENGTH).optional();
const readySec = z
  .int()
  .min(0)
  .max(hostActions.MAX_READY_SEC)
  .describe('How long a round waits for groups to be ready; 0 is no limit');

const hostAction = z.discriminatedUnion('do', [
  z.object({
    do: z.literal('start'),
    civilianWord: word,
    undercoverWord: word,
    games: z.int().min(1).max(hostActions.MAX_SERIES_GAMES).optional(),
  }),
  z.object({ do: z.enum(['start round', 'start vote', 'tally', 'reset', 'clear all']) }),
  z.object({ do: z.enum(['close registration', 'open registration']) }),
  z.object({ do: z.literal('set ready clock'), seconds: readySec }),
  z.object({ do: z.literal('add bots'), count: z.int().min(1).max(hostActions.MAX_BOTS) }),
  z.object({ do: z.literal('remove group'), name: id }),
  z.object({ do: z.literal('use built-in words'), language: z.enum(['en', 'zh']) }),
  z.object({ do: z.literal('upload words'), base64: z.base64() }),
]);

async function actAsHost(room: Room, action: z.output<typeof hostAction>): Promise<void> {
  switch (action.do) {
    case 'start':
      return hostActions.startGame(room, action);
    case 'reset':
    case 'clear all':
      return hostActions.reset(room, action.do === 'clear all');
    case 'close registration':
    case 'open registration':
      return hostActions.configure(room, { registrationOpen: action.do === 'open registration' });
    case 'set ready clock':
      return hostActions.configure(room, { readySec: action.seconds });
    case 'add bots':
      return hostActions.addBots(room, action.count);
    case 'remove group':
      return hostActions.removeGroup(room, action.name);
    case 'use built-in words':
      return room.edit(() => ({ language: action.language, words: null, skipped: [] }));
    case 'upload words':
      await hostActions.uploadWords(room, Buffer.from(action.base64, 'base64'));
      return;
    default:
      return hostActions.force(room, action.do);
  }
}

export const list = operation(
  { summary: "The rooms' ids", access: 'anybody', input: nothing },
  (_, { rooms }) => rooms.ids(),
);

export const get = operation(
  { summary: 'A room, as the projector shows it', access: 'anybody', input: ofRoom },
  async ({ roomId }, { rooms }) => roomSnapshot(await rooms.get(roomId)),
);

export const watch = streaming<RoomSnapshot>()(
  { summary: 'A room, now and whenever it changes', access: 'anybody', input: ofRoom },
  ({ roomId }, { rooms }, sink) => rooms.watch(roomId, roomSnapshot, (snapshot) => sink.send(snapshot)),
);

export const create = operation(
  {
    summary: 'Open another room, at /rooms/{roomId}/api',
    access: 'operator',
    input: z.object({
      roomId: slug.optional(),
      requireToken: z.boolean().default(true),
      readySec: readySec.optional(),
    }),
    output: z.object({ roomId: z.string(), requireToken: z.boolean() }),
  },
  async ({ roomId, requireToken, readySec }, { rooms }) => ({
    roomId: (await rooms.create(roomId, requireToken, readySec)).id,
    requireToken,
  }),
);

export const act = operation(
  { summary: 'Do one thing as the host', access: 'operator', input: ofRoom.extend({ action: hostAction }) },
  async ({ roomId, action }, { rooms }) => actAsHost(await rooms.get(roomId), action),
);

export const watchAsHost = streaming<HostSnapshot>()(
  {
    summary: 'A room with its roles and anomalies, now and whenever it changes',
    access: 'operator',
    input: ofRoom,
  },
  ({ roomId }, { rooms }, sink) => rooms.watch(roomId, hostSnapshot, (snapshot) => sink.send(snapshot)),
);

export const routes = routesOf('Operator', [['POST', '/api/admin/rooms', create, 201]]);

export const procedures = {
  rooms: {
    list: query(list),
    get: query(get),
    watch: subscription(watch),
  },
  admin: {
    rooms: {
      create: mutation(create),
      act: mutation(act),
      watch: subscription(watchAsHost),
    },
  },
};
