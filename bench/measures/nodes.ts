import { z } from 'zod';
import { startRedis } from '../../packages/testing/src/throwaway-redis.ts';
import { assertNoErrors, startArena, startDatabase } from '../harness/arena.ts';
import { noted } from '../harness/report.ts';
import { alternate, type Measure } from '../harness/run.ts';
import { BOTS, swarm } from '../harness/swarm.ts';

const PARTS = ['the leader', 'the other node', 'Postgres'];
const LAYOUTS = { leader: 'all bots on the leader', both: 'bots on both' };

/** What the sizing note rests on: the cost of a move to each process of a cluster, and to its disk. */
export const nodes: Measure = async (run) => {
  const results = await alternate(run, ['leader', 'both'], async (turn, layout) => {
    const [database, redis] = [await startDatabase(turn), await startRedis()];
    turn.scope.defer(() => redis.remove());
    const start = (label: string) => startArena(turn, { label, database, redisUrl: redis.url });
    const [leader, other] = [await start('leader'), await start('other')];
    const { cpuUs, movesASecond } = await swarm(turn, await leader.mint(BOTS), {
      contender: 'play',
      urls: layout === 'both' ? [leader.url, other.url] : [leader.url],
      parts: [[leader.pid], [other.pid], [database.pid]],
    });
    [leader, other].forEach(assertNoErrors);
    const [stored] = await database.sql`
      select (pg_total_relation_size('match_log') + pg_total_relation_size('matches')
        + pg_total_relation_size('appearances')) / count(*)::float8 as bytes from match_log`;
    return { cpuUs, movesASecond, bytes: z.number().parse(stored?.bytes) };
  });

  const rows = [...results].flatMap(([layout, rounds]) => [
    ...PARTS.map((name, part) =>
      noted(
        `Two nodes, ${LAYOUTS[layout]}: CPU a move, ${name}`,
        rounds.map(({ cpuUs }) => cpuUs[part] ?? NaN),
        'µs',
      ),
    ),
    noted(
      `Two nodes, ${LAYOUTS[layout]}: moves a second`,
      rounds.map(({ movesASecond }) => movesASecond),
    ),
  ]);
  const sizes = [...results.values()].flat().map(({ bytes }) => bytes);
  return [...rows, noted('Stored for a move, with its share of the match and the indexes', sizes, 'bytes')];
};
