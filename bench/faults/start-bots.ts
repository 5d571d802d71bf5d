import { catalog, games } from '@agent-arena/games';
import { pick, seededRandom, type Random } from '@agent-arena/rules';
import { z } from 'zod';
import { Http } from '../harness/http.ts';
import type { BotPool } from './bot-pool.ts';
import { Bot } from './bot.ts';
import { ADMIN_TOKEN } from './deployment.ts';
import { startPlayBot } from './play-bot.ts';

const minted = z.object({ apiKey: z.string() });
const qualification = z.object({ qualMatchId: z.string() });
const round = z.object({ qualStatus: z.string() });
const QUALIFICATION_TRIES = 40;

export async function mintKey(pool: BotPool, name: string): Promise<string> {
  const operator = new Http(await pool.anyNode(), { 'x-admin-token': ADMIN_TOKEN });
  return minted.parse(await operator.post('/api/admin/tokens', { name }).finally(() => operator.close()))
    .apiKey;
}

/**
 * Each game gets enough bots for a ranked match and one that plays the house, on alternating transports. Two more bots
 * use /play.
 */
export async function startBots(pool: BotPool, seed: string): Promise<void> {
  const bots: Bot[] = [];
  for (const game of games.values()) {
    for (let index = 0; index <= game.seats.min; index++) {
      const name = `${game.id.replace('_', '-')}-${index}`;
      const key = await mintKey(pool, name);
      const opponent = index === game.seats.min ? 'house' : undefined;
      if (game.id === catalog.rps.id && !opponent) await qualify(pool, key, seededRandom(seed + name));
      const transport = bots.length % 2 ? 'trpc' : 'http';
      bots.push(new Bot(pool, { name, key, game, transport, opponent, seed: seed + name }));
    }
  }
  for (const name of ['play-0', 'play-1']) startPlayBot(pool, name, await mintKey(pool, name), seed + name);
  for (const bot of bots) bot.start();
}

async function qualify(pool: BotPool, key: string, random: Random): Promise<void> {
  const http = new Http(await pool.anyNode(), { 'x-agent-key': key });
  for (let tries = 0; tries < QUALIFICATION_TRIES; tries++) {
    const { qualMatchId } = qualification.parse(await http.post('/api/agents/me/qualify'));
    let status = 'IN_PROGRESS';
    while (status === 'IN_PROGRESS') {
      const move = pick(['ROCK', 'PAPER', 'SCISSORS'], random);
      status = round.parse(
        await http.post(`/api/agents/me/qualify/${qualMatchId}/move`, { move }),
      ).qualStatus;
    }
    if (status === 'PASSED') return http.close();
  }
  throw new Error('A bot never qualified for rps');
}
