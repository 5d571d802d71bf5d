import { setTimeout as sleep } from 'node:timers/promises';
import { catalog } from '@agent-arena/games';
import { z } from 'zod';
import { Http, Refused } from '../harness/http.ts';
import { residentMiB } from '../harness/usage.ts';
import { Bot } from './bot.ts';
import type { Play } from './faults.ts';
import { mintKey } from './start-bots.ts';

/** Each request has this size, so that a server which keeps requests in memory soon shows it. */
const BALLAST = 'x'.repeat(48_000);
const FLOOD = { clients: 64, requests: 8000, patienceMs: 50 };
const GROWTH_MIB = 128;
/**
 * What is left of two players' clocks when the database stops. It is less than it takes to notice a frozen database.
 */
const LEFT_MS = 1500;
const ANSWER_MS = 10_000;

const joined = z.object({ matchId: z.string() });
const opened = z.object({ turn: z.int(), msLeft: z.number() });

export interface Outage {
  begin(): unknown;
  end(): unknown;
}

/** Stops the database for longer than a move's clock, while one player retries without pause and another waits. */
export async function withoutDatabase(play: Play, { begin, end }: Outage): Promise<void> {
  const { deployment, pool, clockSec, counts } = play;
  const key = await mintKey(pool, 'prober');
  const headers = { 'x-agent-key': key };
  const clients = deployment.nodes.map(({ url = '' }) => new Http(url, headers));
  const [first] = clients as [Http];
  const join = async (): Promise<string> =>
    joined.parse(await first.post('/api/games/ttt/join', { opponent: 'house', level: 'easy' })).matchId;
  const [flooded, silent] = await Promise.all([join(), join()]);
  const path = `/api/matches/${flooded}`;
  const turns = await Promise.all(clients.map(async (http) => opened.parse(await http.get(`${path}/turn`))));
  const move = { turn: turns[0]?.turn, move: '4' };
  await sleep(Math.max(0, Math.min(...turns.map(({ msLeft }) => msLeft)) - LEFT_MS));

  const before = deployment.nodes.map(({ pid }) => residentMiB(pid));
  const weigh = (): void => {
    const growth = Math.max(
      ...deployment.nodes.map(({ pid }, index) => residentMiB(pid) - (before[index] ?? 0)),
    );
    counts.growthMiB = Math.max(counts.growthMiB, Math.ceil(growth));
  };
  const judge = (answer: unknown): void => {
    if (answer instanceof Refused && answer.status === 503 && Number(answer.retryAfter) > 0) counts.refused++;
    else pool.ledger.surprises.push(`With the database away: ${String(answer).slice(0, 300)}`);
  };
  const patientMove = (http: Http): Promise<void> =>
    http
      .call('POST', `${path}/moves`, JSON.stringify(move), AbortSignal.timeout(ANSWER_MS))
      .then(() => judge('a move was acknowledged'), judge);

  await begin();
  try {
    const endsAt = performance.now() + (clockSec + 0.5) * 1000;
    let sent = 0;
    const heavy = JSON.stringify({ ...move, ballast: BALLAST });
    const flood = async (http: Http): Promise<void> => {
      while (performance.now() < endsAt && sent++ < FLOOD.requests) {
        // Moves, and a call that needs the database without passing through a match.
        const target = sent % 2 ? `${path}/moves` : '/api/games/c4/join';
        const signal = AbortSignal.timeout(FLOOD.patienceMs);
        counts.flooded++;
        await http.call('POST', target, heavy, signal).then(
          () => judge(`${target} succeeded`),
          (error: unknown) => (error instanceof Refused || !signal.aborted) && judge(error),
        );
        if (sent % 100 === 0) weigh();
      }
    };
    const flooders = Array.from(
      { length: FLOOD.clients },
      (_, index) => clients[index % clients.length] ?? first,
    );
    await Promise.all([...clients.map(patientMove), ...flooders.map(flood)]);
    await sleep(Math.max(0, endsAt - performance.now()));
    await Promise.all(clients.map(patientMove));
    weigh();
  } finally {
    for (const http of clients) http.close();
    await end();
  }
  if (counts.growthMiB > GROWTH_MIB)
    pool.ledger.surprises.push(`With the database away, a node grew by ${counts.growthMiB} MiB`);

  const bot = new Bot(pool, { name: 'prober', key, game: catalog.ttt, transport: 'http', seed: 'prober' });
  await bot.send({ matchId: flooded, seat: 0, turn: move.turn ?? 0, move: move.move });
  await Promise.all([bot.play(flooded), bot.play(silent)]);
}
