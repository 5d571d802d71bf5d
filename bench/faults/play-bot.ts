import { pick, seededRandom } from '@agent-arena/rules';
import { WebSocket } from 'ws';
import { z } from 'zod';
import type { Acknowledged, BotPool } from './bot-pool.ts';
import { THINK_MS } from './bot.ts';
import { RETRY_MS } from './client.ts';

const message = z.discriminatedUnion('type', [
  z.object({ type: z.literal('hello'), matchId: z.string(), player: z.int() }),
  z.object({
    type: z.literal('state'),
    yourTurn: z.boolean(),
    observation: z.object({ legal: z.array(z.string()) }),
  }),
  z.object({ type: z.literal('error'), error: z.string() }),
  z.object({ type: z.enum(['queued', 'result']) }),
]);

/** Plays tic-tac-toe on /play, where the next state is a move's acknowledgement. */
export function startPlayBot(pool: BotPool, name: string, key: string, seed: string): void {
  const { ledger } = pool;
  const random = seededRandom(seed);

  /** True if the server ended the connection itself, so no match is waiting for this bot to return. */
  function connect(url: string): Promise<boolean> {
    const socket = new WebSocket(`${url.replace('http', 'ws')}/play?game=ttt&token=${key}`);
    let place = { matchId: '', seat: 0 };
    let sent: Acknowledged | undefined;
    let settled = false;
    socket.on('message', (data: Buffer) => {
      const told = message.parse(JSON.parse(String(data)));
      if (told.type === 'hello') {
        place = { matchId: told.matchId, seat: told.player };
        ledger.matches.add(told.matchId);
      } else if (told.type === 'error') {
        settled = told.error.startsWith('No opponent');
        if (!settled && !told.error.includes('database')) ledger.surprises.push(`${name}: ${told.error}`);
      } else if (told.type !== 'queued') {
        if (sent) ledger.moves.push(sent);
        sent = undefined;
        settled = told.type === 'result';
        if (told.type !== 'state' || !told.yourTurn) return;
        const move = pick(told.observation.legal, random);
        setTimeout(() => {
          sent = { ...place, turn: null, move, transport: 'play' };
          socket.send(JSON.stringify({ type: 'move', move }));
        }, random() * THINK_MS);
      }
    });
    socket.on('error', () => undefined);
    return new Promise((resolve) => socket.on('close', () => resolve(settled)));
  }

  pool.seek(name, async () => {
    while (!(await connect(await pool.anyNode()))) {
      ledger.retries++;
      await pool.pause(RETRY_MS);
    }
  });
}
