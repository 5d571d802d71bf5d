// A backup of a large embedded database while two agents play, then its restore, with the built command.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { openEmbedded, isWritable } from '@agent-arena/db';
import { hotCopy } from '@agent-arena/db/backup';
import { connect } from '@agent-arena/sdk';
import { sql } from 'drizzle-orm';

const MATCHES = Number(process.argv[2] ?? 100_000);
const MOVES = 20;
const scratch = mkdtempSync(join(tmpdir(), 'arena-bench-'));
const [dataDir, file] = [join(scratch, 'data'), join(scratch, 'backup')];
const env = { ...process.env, ARENA_DATA_DIR: dataDir, DATABASE_URL: '' };
const arena = async (...args: string[]): Promise<string> =>
  (await promisify(execFile)(process.execPath, ['bin/arena.js', ...args], { env })).stdout.trim();

async function timed(what: string, work: Promise<unknown>): Promise<void> {
  const began = performance.now();
  await work;
  console.log(`${what}: ${((performance.now() - began) / 1000).toFixed(1)} s`);
}

/** Fills the database, and copies it at once, when its checkpoint has the most to write. */
async function fill(): Promise<void> {
  mkdirSync(dataDir);
  const { db, folder = '', close } = await openEmbedded(dataDir, () => 'a benchmark');
  const ids = `(select 'match-0' || lpad(n::text, 21, '0') as id from generate_series(1, ${MATCHES}) n) ids`;
  for (const rows of [
    `matches (id, game, mode, seed, options, seats, started_at, finished_at, result)
     select id, 'c4', 'RANKED', md5(id) || md5(id || 1), '{}', '[]', now(), now(), '{}' from ${ids}`,
    `appearances (agent_id, match_id) select 'agent-' || seat, id from ${ids}, generate_series(0, 1) seat`,
    `match_log (match_id, seq, entry, deadline)
     select id, seq, json_build_object('type', 'move', 'seat', seq % 2, 'move', floor(random() * 7)::text,
       'at', 1800000000000 + floor(random() * 1e9)), clock_timestamp() from ${ids}, generate_series(1, ${MOVES}) seq`,
  ])
    await db.execute(sql.raw(`insert into ${rows}`));

  let [copying, longest] = [true, 0];
  let last = performance.now();
  const copy = hotCopy(db, folder, join(scratch, 'copy')).finally(() => (copying = false));
  while (copying) {
    await isWritable(db);
    await setImmediate();
    [longest, last] = [Math.max(longest, performance.now() - last), performance.now()];
  }
  await copy;
  console.log(`Longest hold of the database, just after filling it: ${longest.toFixed(0)} ms`);
  await close();
}

async function backUpDuringPlay(url: string, pid: number): Promise<void> {
  const megabytes = (field: string): number =>
    Math.round(
      Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024,
    );
  const agents = [];
  for (const name of ['one', 'two'])
    agents.push(await connect({ url, key: await arena('mint-token', name), onNotice() {} }));
  let gaps: number[] = [];
  let [playing, last] = [true, performance.now()];
  const play = (async () => {
    while (playing) {
      const matches = agents.map((agent) =>
        agent.play('c4', ({ legal }) => {
          gaps.push(performance.now() - last);
          last = performance.now();
          return legal[0];
        }),
      );
      await Promise.all(matches);
    }
  })();
  const report = (when: string, memory: string): void => {
    const sorted = gaps.toSorted((a, b) => a - b).map(Math.round);
    const figures = `median ${sorted[sorted.length >> 1]} ms, longest ${sorted.at(-1)} ms`;
    console.log(`${when}: ${sorted.length} moves, between them ${figures}; server ${megabytes(memory)} MB`);
    gaps = [];
  };
  await setTimeout(5000);
  report('Before', 'VmRSS');
  await timed('Backup', arena('backup', file).then(console.log));
  report('During', 'VmHWM');
  playing = false;
  await play;
}

try {
  await fill();
  const flags = '--port 0 --ssh-port off --rate-limits off --log-level warn'.split(' ');
  const server = spawn(process.execPath, ['bin/arena.js', 'serve', ...flags], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(server, 'exit');
  try {
    for await (const line of createInterface(server.stdout)) {
      const [, url] = /running at (\S+)/.exec(line) ?? [];
      if (!url) continue;
      await backUpDuringPlay(url, server.pid ?? 0);
      break;
    }
  } finally {
    server.kill();
    await ended;
  }
  console.log(`File: ${(statSync(file).size / 2 ** 20).toFixed(0)} MB`);
  await timed('Restore', arena('restore', file, '--replace'));
} finally {
  rmSync(scratch, { recursive: true });
}
process.exit();
