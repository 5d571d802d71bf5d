import { setTimeout as sleep } from 'node:timers/promises';
import type { Random } from '@agent-arena/rules';
import type { Scope } from '../harness/scope.ts';
import { familyOf } from '../harness/usage.ts';
import type { ArenaNode } from './arena-node.ts';
import type { BotPool } from './bot-pool.ts';
import type { Deployment } from './deployment.ts';
import { withoutDatabase } from './outage.ts';
import { until } from './until.ts';

export interface Counts {
  kills: number;
  /** Of those, how many found the node not listening yet. */
  killsInRecovery: number;
  /** Requests sent while the database was unavailable, and how many of them waited for their 503. */
  flooded: number;
  refused: number;
  growthMiB: number;
}

export interface Play {
  scope: Scope;
  deployment: Deployment;
  pool: BotPool;
  random: Random;
  clockSec: number;
  counts: Counts;
}

export type Fault = (play: Play) => Promise<void>;

/** Resolves straight after an acknowledgement, a seeded number of them from now. */
export function movesFlow({ pool: { ledger }, random }: Play): Promise<void> {
  const enough = ledger.moves.length + 40 + Math.floor(random() * 120);
  return until('moves to flow', () => ledger.moves.length >= enough, 1);
}

function need<T>(part: T | undefined): T {
  if (!part) throw new Error('This fault needs Postgres, Redis and two nodes');
  return part;
}

async function kill({ counts }: Play, node: ArenaNode): Promise<void> {
  counts.kills++;
  await node.kill();
}

/** Kills the only node while moves flow. Every tenth kill, from the second on, hits the recovery that follows. */
export function kills(count: number): Fault {
  return async (play) => {
    const [node] = play.deployment.nodes;
    for (let index = 0; index < count; index++) {
      if (index % 10 === 1) {
        await enterRecovery(play, node);
        if (!node.url) play.counts.killsInRecovery++;
      } else {
        if (index > 0) await node.start();
        await movesFlow(play);
      }
      await kill(play, node);
    }
    await node.start();
  };
}

async function enterRecovery({ deployment: { database }, random }: Play, node: ArenaNode): Promise<void> {
  const readsLogs = async (): Promise<boolean> => {
    const readers = await need(database).sql`
      select from pg_stat_activity where query like '%match_log%' and pid <> pg_backend_pid()`;
    return readers.length > 0;
  };
  if (database) await until("the dead node's connections to end", async () => !(await readsLogs()));
  node.spawn();
  await until('recovery to begin', () => node.url ?? (database ? readsLogs() : node.hasRecovered), 2);
  await sleep(random() * (database ? 60 : 10));
}

export const postgresRestart: Fault = (play) => {
  const { halt, resume } = need(play.deployment.database);
  return withoutDatabase(play, { begin: halt, end: resume });
};

/** A frozen database keeps its connections open, and answers nothing on them. */
export const postgresFreeze: Fault = async (play) => {
  const [row] = await need(play.deployment.database)
    .sql`select split_part(pg_read_file('postmaster.pid'), E'\n', 1)::int as pid`;
  const postmaster = Number(row?.pid);
  const signal = (name: NodeJS.Signals) => (): void => {
    // The postmaster is stopped first, so that it neither starts nor reaps a process meanwhile.
    process.kill(postmaster, 'SIGSTOP');
    for (const pid of familyOf([postmaster]).reverse()) process.kill(pid, name);
  };
  play.scope.defer(signal('SIGCONT'));
  await withoutDatabase(play, { begin: signal('SIGSTOP'), end: signal('SIGCONT') });
};

async function playOn(play: Play, clocks: number): Promise<void> {
  await sleep(play.clockSec * clocks * 1000);
  await movesFlow(play);
}

export function redisRestart(clocks: number): Fault {
  return async (play) => {
    const redis = need(play.deployment.redis);
    await redis.halt();
    await playOn(play, clocks);
    await redis.resume();
  };
}

export function nodeLoss(role: 'leader' | 'follower', clocks: number): Fault {
  return async (play) => {
    const { nodes } = play.deployment;
    await until('a leader', () => nodes.some(({ ledAt }) => ledAt > 0));
    const [leader, follower] = nodes.toSorted((a, b) => b.ledAt - a.ledAt);
    const [lost, survivor] = role === 'leader' ? [leader, follower] : [follower, leader];
    const lostAt = performance.now();
    await kill(play, need(lost));
    if (role === 'leader') await until('the survivor to lead', () => need(survivor).ledAt > lostAt);
    await playOn(play, clocks);
    await need(lost).start();
    // Without this, every bot would be on the surviving node at the next loss.
    play.pool.rebalance();
  };
}
