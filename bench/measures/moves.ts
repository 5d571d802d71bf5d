import { assertNoErrors } from '../harness/arena.ts';
import { startContender, TITLES } from '../harness/contenders.ts';
import { judged, noted, spread, type Row } from '../harness/report.ts';
import { alternate, CONTENDERS, type Contender, type Measure, type Run } from '../harness/run.ts';
import { ratios } from '../harness/statistics.ts';
import { BOTS, swarm, type Played } from '../harness/swarm.ts';
import { residentMiB } from '../harness/usage.ts';

const RATE = 1000;
const LEAST_RATE = 0.95 * RATE;

type Figures = Omit<Played, 'cpuUs'> & { cpuUs: number; residentMiB: number };
type Column = (contender: Contender, field: keyof Figures) => number[];

async function compete(run: Run, contenders: readonly Contender[], rate?: number): Promise<Column> {
  const results = await alternate(run, contenders, async (turn, contender): Promise<Figures> => {
    const { server, agents } = await startContender(turn, contender, BOTS);
    const played = await swarm(turn, agents, { contender, urls: [server.url], parts: [server.pids], rate });
    assertNoErrors(server);
    return { ...played, cpuUs: played.cpuUs[0] ?? NaN, residentMiB: residentMiB(server.pid) };
  });
  return (contender, field) => results.get(contender)?.map((figures) => figures[field]) ?? [];
}

export const cpu: Measure = async (run) => {
  const { contenders = CONTENDERS } = run.options;
  const column = await compete(run, contenders);
  const against = (name: Contender, measure: string, must: number, aim: number): Row[] =>
    contenders.includes(name) && contenders.includes('colyseus')
      ? [judged(measure, ratios(column(name, 'cpuUs'), column('colyseus', 'cpuUs')), { must, aim })]
      : [];
  return [
    ...against('play', "CPU a move on `/play`, over Colyseus's", 1, 0.5),
    ...against('sdk', "CPU a move through the SDK, over Colyseus's", 1.25, 1),
    ...contenders.flatMap((name) => [
      noted(`CPU a move, ${TITLES[name]}`, column(name, 'cpuUs'), 'µs'),
      noted(`Moves a second, ${TITLES[name]}`, column(name, 'movesASecond')),
      noted(`Resident memory under load, ${TITLES[name]}`, column(name, 'residentMiB'), 'MiB'),
    ]),
  ];
};

export const latency: Measure = async (run) => {
  const { contenders = ['play', 'colyseus', 'sdk'] } = run.options;
  const column = await compete(run, contenders, RATE);
  const against = (name: Contender): Row[] => {
    if (!contenders.includes(name) || !contenders.includes('colyseus')) return [];
    const measure = `p99 from a move to the opponent, ${TITLES[name]}, over Colyseus's`;
    const row = judged(measure, ratios(column(name, 'p99'), column('colyseus', 'p99')), {
      must: 3,
      aim: 1.5,
    });
    const slowest = Math.min(...column(name, 'movesASecond'), ...column('colyseus', 'movesASecond'));
    if (slowest >= LEAST_RATE) return [row];
    return [
      { ...row, measured: `${row.measured}, at only ${Math.round(slowest)} a second`, verdict: 'FAILED' },
    ];
  };
  return [
    ...against('play'),
    ...against('sdk'),
    ...contenders.map((name) => ({
      measure: `From a move to the opponent, ${TITLES[name]}`,
      measured:
        `p99 ${spread(column(name, 'p99'), 'ms')}, p50 ${spread(column(name, 'p50'), 'ms')}, ` +
        `at ${spread(column(name, 'movesASecond'), 'a second')}`,
    })),
  ];
};
