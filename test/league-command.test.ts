import { arenaCommand, serveArena } from '@agent-arena/server/testing';
import { expect, test } from 'vitest';

test('a league is created, joined, checked, refereed and played from the command line', async () => {
  const env = { ARENA_ADMIN_TOKEN: 'teacher', ARENA_LEAGUE_ROUND_NOTICE_SEC: '0' };
  const { url } = await serveArena(env);
  const league = (line) => arenaCommand(['league', ...line.split(' ')], { env: { ...env, ARENA_URL: url } });
  await league('create class --open-referees').prints(/Players register at \S+\/leagues\/class\/mcp/);

  const members = ['player --strategy even', 'player --strategy odd', 'referee'].map(league);
  const [[, endpoint]] = await Promise.all(members.map((member) => member.prints(/listening at (\S+)/)));
  await league(`check ${endpoint}`).prints(/keeps to league.v2/);

  expect(await league('start').exited).toBe(0);
  expect(await Promise.all(members.map(({ exited }) => exited))).toEqual([0, 0, 0]);
  const [line] = await league('status class --json').prints(/.*\n/);
  expect(JSON.parse(line)).toMatchObject({
    standings: [{ points: 3 }, { points: 0 }],
    fixtures: [{ referee: 'REF02' }],
    reports: [],
  });
});
