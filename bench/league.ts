// A league of 99 league.v2 players with no round notice, against the built server in a process of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { operate } from '@agent-arena/sdk';
import { z } from 'zod';

const PLAYERS = 99;
const MATCHES = (PLAYERS * (PLAYERS - 1)) / 2;
const LIMIT_MS = 5000;
const GIVE_UP_MS = 15 * 60_000;

const call = z.object({
  id: z.number(),
  params: z.object({
    message_type: z.string(),
    match_id: z.string().optional(),
    player_id: z.string().optional(),
    standings: z.array(z.unknown()).optional(),
  }),
});
const standing = z.object({ played: z.number() });

/** When the nth result was first told to anybody, and how many results each player's table has shown. */
const resultAt: number[] = [];
const over = new Set<string>();
const shown = new Map<string, number>();
const lags: number[] = [];
let completed = 0;

const players = createServer((request, response) => {
  void text(request).then((body) => {
    if (!body) return response.end();
    const { id, params } = call.parse(JSON.parse(body));
    const { message_type: type, match_id = '', player_id, standings = [] } = params;
    if (type === 'GAME_OVER' && !over.has(match_id))
      resultAt[over.add(match_id).size - 1] = performance.now();
    if (type === 'LEAGUE_STANDINGS_UPDATE') {
      const results = standings.reduce<number>((sum, row) => sum + standing.parse(row).played, 0) / 2;
      const before = shown.get(request.url ?? '') ?? 0;
      if (results > before) lags.push(performance.now() - (resultAt[before] ?? NaN));
      shown.set(request.url ?? '', results);
    }
    const timestamp = new Date().toISOString();
    const envelope = {
      protocol: 'league.v2',
      sender: `player:${player_id}`,
      timestamp,
      conversation_id: 'bench',
      auth_token: 'tok',
      match_id,
      player_id,
    };
    const answer =
      type === 'GAME_INVITATION'
        ? { message_type: 'GAME_JOIN_ACK', arrival_timestamp: timestamp, accept: true }
        : { message_type: 'CHOOSE_PARITY_RESPONSE', parity_choice: Math.random() < 0.5 ? 'even' : 'odd' };
    response.end(JSON.stringify({ jsonrpc: '2.0', id, result: { ...envelope, ...answer } }));
    if (type === 'LEAGUE_COMPLETED' && ++completed === PLAYERS) players.emit('completed');
  });
});
await once(players.listen({ port: 0, host: '127.0.0.1', backlog: 2048 }), 'listening');

const dataDir = mkdtempSync(join(tmpdir(), 'arena-bench-'));
const flags = `serve --port 0 --ssh-port off --admin-token bench --league-round-notice-sec 0 --data-dir ${dataDir}`;
const server = spawn(process.execPath, ['bin/arena.js', ...flags.split(' ')], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
try {
  const [url] = /http:\S+/.exec(String(await once(server.stdout, 'data'))) ?? [];
  const operator = operate({ url, adminToken: 'bench' });
  const { leagueId } = await operator.createLeague();
  const { port } = players.address() as AddressInfo;
  for (let player = 1; player <= PLAYERS; player++)
    await operator.addPlayer(leagueId, `Player ${player}`, `http://127.0.0.1:${port}/${player}`);

  const startedAt = performance.now();
  await operator.startLeague(leagueId);
  await once(players, 'completed', { signal: AbortSignal.timeout(GIVE_UP_MS) });
  lags.sort((a, b) => a - b);
  const [median = NaN, worst = NaN] = [lags[lags.length >> 1], lags.at(-1)];
  const current = [...shown.values()].filter((results) => results === MATCHES).length;
  console.log(
    `${over.size} of ${MATCHES} matches in ${((performance.now() - startedAt) / 1000).toFixed(0)} s; ${current} players saw the last table`,
  );
  console.log(
    `From a result to a player's table showing it: median ${median.toFixed(0)} ms, worst ${worst.toFixed(0)} ms (limit ${LIMIT_MS})`,
  );
  if (over.size < MATCHES || current < PLAYERS || !(worst <= LIMIT_MS)) process.exitCode = 1;
} finally {
  server.kill();
  await once(server, 'exit');
  players.close().closeAllConnections();
  rmSync(dataDir, { recursive: true });
}
