import { WebSocket } from 'ws';
import { follow, type Client } from './player.ts';

export const client: Client = async (url, key, mind) => () =>
  new Promise((resolve, reject) => {
    const socket = new WebSocket(`${url}/play?game=ttt`, { headers: { authorization: `Bearer ${key}` } });
    const hear = follow(mind, (move) => socket.send(JSON.stringify({ type: 'move', move })));
    let over = false;
    socket.on('message', (frame) => (over = hear(JSON.parse(String(frame)))));
    socket.on('error', reject);
    socket.on('close', (code) =>
      over ? resolve() : reject(new Error(`Closed with ${code} before a result`)),
    );
  });
