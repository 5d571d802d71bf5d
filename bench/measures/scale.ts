import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { assertNoErrors, startArena, startDatabase, type Database } from '../harness/arena.ts';
import { Http } from '../harness/http.ts';
import { atSize, figure, judged, spread, type Row } from '../harness/report.ts';
import { alternate, within, type Measure, type Run } from '../harness/run.ts';
import { median, ratios } from '../harness/statistics.ts';
import { BUSY_AGENT, fillArchive, ORDINARY_AGENT } from './archive.ts';

const SIZES = { small: 100_000, large: 1_000_000 };
const TARGET = { must: 2, aim: 1.2 };
const STEADY_CALLS = 40;
const STEADY_MS = 1000;

interface Page {
  name: string;
  procedure: string;
  input?: object;
  /** An empty page would be fast, so each answer is checked. */
  shape: z.ZodType;
  /** What the answer becomes, after a start, once the arena has counted the day's earlier matches. */
  settled?: z.ZodType;
  /** Shown for information only. */
  extra?: boolean;
}

const some = z.array(z.unknown()).min(1);

function pages(today: number): Page[] {
  const lobby = (matches: z.ZodType): z.ZodType => z.object({ today: z.object({ matches }) });
  const history = { procedure: 'matches.list', shape: z.object({ matches: some }) };
  const agent = { procedure: 'agents.get', shape: z.object({ recent: some }) };
  return [
    {
      name: 'Lobby',
      procedure: 'lobby.get',
      shape: lobby(z.int().positive()),
      settled: lobby(z.literal(today)),
    },
    {
      name: 'Rankings',
      procedure: 'rankings.get',
      input: { game: 'ttt' },
      shape: z.object({ rankings: some }),
    },
    { name: 'History', ...history, input: { limit: 25 } },
    { name: "The busiest agent's page", ...agent, input: { agentId: BUSY_AGENT } },
    { name: "An ordinary agent's page", ...agent, input: { agentId: ORDINARY_AGENT }, extra: true },
    {
      name: "The busiest agent's page, for a game it never played",
      ...agent,
      input: { agentId: BUSY_AGENT, game: 'go' },
      extra: true,
    },
    {
      name: 'History of a mode with no matches',
      ...history,
      input: { limit: 25, mode: 'league' },
      shape: z.object({ matches: z.tuple([]) }),
      extra: true,
    },
  ];
}

/** A new arena, so that the first call of each page finds none of its caches filled. */
async function visit(run: Run, label: string, database: Database, today: number) {
  const arena = await startArena(run, { label, database });
  const times: number[] = [];
  const http = new Http(arena.url, {}, (ms) => times.push(ms));
  run.scope.defer(() => http.close());
  // Opens the connections and compiles the shared path, whose cost would dilute the ratio.
  for (let call = 0; call < 5; call++)
    await Promise.all(Array.from({ length: 10 }, () => http.get('/trpc/health')));

  const [first, steady]: [number[], number[]] = [[], []];
  for (const { procedure, input, shape, settled = shape } of pages(today)) {
    const query = input ? `?input=${encodeURIComponent(JSON.stringify({ json: input }))}` : '';
    const answer = z.object({ result: z.object({ data: z.object({ json: z.unknown() }) }) });
    const call = async () => answer.parse(await http.get(`/trpc/${procedure}${query}`)).result.data.json;
    shape.parse(await call());
    first.push(...times.slice(-1));
    for (let tries = 0; tries < 600 && !settled.safeParse(await call()).success; tries++) await sleep(100);
    times.length = 0;
    const until = performance.now() + STEADY_MS;
    while (times.length < STEADY_CALLS && performance.now() < until) settled.parse(await call());
    steady.push(median(times));
  }
  assertNoErrors(arena);
  return { first, steady };
}

async function archiveOf(run: Run, matches: number) {
  // Only reads are timed, so the filling need not be durable.
  const database = await startDatabase(run, ['fsync=off', 'full_page_writes=off']);
  // A start makes the tables.
  await within(run, (brief) => startArena(brief, { label: 'migrate', database }));
  return { database, today: await fillArchive(database.sql, matches) };
}

export const scale: Measure = async (run) => {
  const { size } = run.options;
  const [few, many] = [Math.round(SIZES.small * size), Math.round(SIZES.large * size)];
  const archives = { small: await archiveOf(run, few), large: await archiveOf(run, many) };
  const results = await alternate(run, ['small', 'large'], (turn, name) =>
    visit(turn, `scale-${name}`, archives[name].database, archives[name].today),
  );

  return pages(0).flatMap(({ name, extra }, page) =>
    (['first', 'steady'] as const).map((kind): Row => {
      const [small = [], large = []] = [...results.values()].map((rounds) =>
        rounds.map((round) => round[kind][page] ?? NaN),
      );
      const measure = `${name}, ${kind === 'first' ? 'first call' : 'steady'}, ${figure(many)} matches over ${figure(few)}`;
      const ratio = ratios(large, small);
      const measured = `${spread(ratio)}: ${figure(median(large))} over ${figure(median(small))} ms`;
      return extra ? { measure, measured } : atSize({ ...judged(measure, ratio, TARGET), measured }, size);
    }),
  );
};
