import { arenaCommand, serveArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

test('a league is created, joined, checked, refereed and played from the command line', async () => {
  const env = { ARENA_ADMIN_TOKEN: 'teacher', ARENA_LEAGUE_ROUND_NOTICE_SEC: '0' };
  const { url } = await serveArena(env);
  const league = (line) => arenaCommand(['league', ...line.split(' ')], { env: { ...env, ARENA_URL: url } });
  await league('create class --open-referees --manager-id LM01').prints(
    /Players register at \S+\/leagues\/class\/mcp/,
  );

  const members = ['player --strategy even', 'player --strategy odd', 'referee'].map(league);
  const [[, endpoint]] = await Promise.all(members.map((member) => member.prints(/listening at (\S+)/)));
  await league(`check ${endpoint}`).prints(/keeps to league.v2.\nRegistration was not checked/);

  await league('add Bob http://localhost:1/bob class --player-id P07').prints(
    /Added as P07[^]*P07 Bob at http/,
  );
  await league('player --port 0 --endpoint http://localhost:1/x --name ' + 'x'.repeat(51)).exited;
  await league('status').prints(/P07 Bob at http:\/\/localhost:1\/bob[^]*Refused[^]*1 to 50 characters/);
  const student = arenaCommand(['league', 'status', '--json'], {
    env: { ARENA_URL: url, ARENA_ADMIN_TOKEN: 'guess' },
  });
  expect((await student.prints(/.*1 to 50 characters.*\n/))[0]).not.toContain('localhost');
  const swapped = league('remove class P07');
  await expect.poll(() => swapped.stderr, { timeout: 30_000 }).toContain('Give the league last');
  await league('add Eve http://localhost:1/eve class --player-id P09').exited;
  expect(await league('remove p09').exited).toBe(0);
  expect([await league('remove Bob').exited, await league('remove Bob').exited]).toEqual([0, 1]);

  expect(await league('start').exited).toBe(0);
  expect(await Promise.all(members.map(({ exited }) => exited))).toEqual([0, 0, 0]);
  const [line] = await league('status class --json').prints(/.*\n/);
  expect(JSON.parse(line)).toMatchObject({
    standings: [{ points: 3 }, { points: 0 }],
    fixtures: [{ referee: 'REF02' }],
    managerId: 'LM01',
    reports: [],
  });
});
