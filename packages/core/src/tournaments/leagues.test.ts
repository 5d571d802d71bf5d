import { connect, operate } from '@agent-arena/sdk';
import { TestArena, untilWaiting } from '@agent-arena/testing';
import { expect, test, vi } from 'vitest';
import { standingsCsv } from './standings.ts';

test('agents that just keep playing get their fixtures, a no-show forfeits, and then ranked play resumes', async () => {
  const server = await TestArena.start();
  const { url, adminToken } = server;
  const signIn = (name) => connect({ url, name, email: 'me@example.com', keyFile: false, onNotice() {} });
  const [ann, ben, absent] = [await signIn('ann'), await signIn('ben'), await signIn('absent')];
  const operator = operate({ url, adminToken });
  await operator.createLeague({
    leagueId: 'cup',
    game: 'ttt',
    agents: [ann, ben, absent].map(({ agentId }) => agentId),
  });
  const timers = vi.spyOn(server.clock, 'after');
  await operator.startLeague('cup');

  async function keepPlaying(agent) {
    const results = [];
    while (!results.at(-1)?.elo) results.push(await agent.play('ttt', ({ legal }) => legal[0]));
    return results;
  }
  const playing = Promise.all([ann, ben].map(keepPlaying));
  for (const round of [2, 3]) {
    await vi.waitFor(
      () => expect(timers.mock.calls.filter(([ms]) => ms === 120_000)).toHaveLength(round),
      20_000,
    );
    await untilWaiting(server, 'ttt', 2);
    await server.advance(120);
  }

  const [ofAnn] = await playing;
  expect(ofAnn.map(({ elo }) => elo !== null)).toEqual([false, true]);
  const { status, standings, fixtures } = await ann.league('cup');
  expect([status, standings.map(({ points }) => points), standings[2].name]).toEqual([
    'FINISHED',
    [6, 3, 0],
    'absent',
  ]);
  expect(fixtures.map(({ result }) => result.reason)).toEqual([null, 'forfeit: no-show', 'forfeit: no-show']);
  expect(await (await fetch(`${url}/api/leagues/cup/standings.csv`)).text()).toContain(
    '3,agent-absent,absent,2,0,0,2,0\r\n',
  );
});

test('no name in the CSV is a formula, whichever separator the spreadsheet takes', () => {
  const row = { rank: 1, id: 'P01', played: 0, wins: 0, draws: 0, losses: 0, points: 0 };
  const names = ['=1+1', ' @x', 'a;=cmd', 'Smith, "J"', '望月队'];
  const lines = standingsCsv(names.map((name) => ({ ...row, name }))).split('\r\n');
  expect(lines[0]).toBe('\uFEFFrank,id,name,played,wins,draws,losses,points');
  expect(lines.slice(1, -1).map((line) => line.slice(6, -10))).toEqual([
    "'=1+1",
    `"' @x"`,
    `"a;'=cmd"`,
    '"Smith, ""J"""',
    '望月队',
  ]);
});
