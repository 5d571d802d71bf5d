// Speaks boardgame.io's wire protocol. Its own client is so heavy that the bots would starve the server.
import { io } from 'socket.io-client';
import { z } from 'zod';
import type { Client } from '../bots/player.ts';
import { Http } from '../harness/http.ts';

const created = z.object({ matchID: z.string() });
const joined = z.object({ playerCredentials: z.string() });
const position = z.object({
  _stateID: z.number(),
  G: z.object({ legal: z.array(z.string()) }),
  ctx: z.object({ currentPlayer: z.string(), gameover: z.object({}).optional() }),
});

/** It has no queue, so the bots pair up among themselves, which costs its server nothing. */
let open: Promise<unknown> | undefined;

export const client: Client = async (url, playerName, mind) => {
  const lobby = new Http(url);
  return async () => {
    const playerID = open ? '1' : '0';
    const match = open ?? lobby.post('/games/ttt/create', { numPlayers: 2 });
    open = open ? undefined : match;
    const { matchID } = created.parse(await match);
    const seat = await lobby.post(`/games/ttt/${matchID}/join`, { playerID, playerName });
    const credentials = joined.parse(seat).playerCredentials;
    const socket = io(`${url}/ttt`, { transports: ['websocket'], forceNew: true, reconnection: false });

    let seen = -1;
    await new Promise<void>((resolve, reject) => {
      const hear = async (state: unknown): Promise<void> => {
        const { _stateID, G, ctx } = position.parse(state);
        if (ctx.gameover) return resolve();
        if (ctx.currentPlayer !== playerID || _stateID <= seen) return;
        seen = _stateID;
        const payload = { type: 'mark', args: [await mind.choose(matchID, G.legal)], playerID, credentials };
        socket.emit('update', { type: 'MAKE_MOVE', payload }, _stateID, matchID, playerID);
      };
      socket.on('connect', () => socket.emit('sync', matchID, playerID, credentials, 2));
      socket.on('sync', (_, { state }) => hear(state)).on('update', (_, state) => hear(state));
      socket.on('connect_error', reject).on('disconnect', (reason) => reject(new Error(reason)));
    });
    mind.ended(matchID);
    socket.disconnect();
  };
};
