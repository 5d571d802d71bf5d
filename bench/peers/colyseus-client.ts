import { Client as Colyseus } from '@colyseus/sdk';
import { follow, type Client } from '../bots/player.ts';

export const client: Client = async (url, name, mind) => {
  const colyseus = new Colyseus(url);
  return async () => {
    const room = await colyseus.joinOrCreate('ttt', { name });
    const hear = follow(mind, (move) => room.send('move', move));
    await new Promise<void>((resolve, reject) => {
      room.onMessage('play', (message: unknown) => hear(message) && resolve());
      room.onError((code, message) => reject(new Error(`Colyseus answered ${code}: ${message}`)));
      room.onDrop((code) => reject(new Error(`Dropped with ${code}`)));
      room.onLeave((code) => reject(new Error(`Closed with ${code} before a result`)));
    });
    await room.leave();
  };
};
