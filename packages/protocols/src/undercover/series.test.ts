import { verifyReplay } from '@agent-arena/sdk/replay';
import { connect, spectate } from '@agent-arena/sdk';
import { HttpClient, TestArena } from '@agent-arena/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NAMES, Party } from './testing/party.ts';

/** Five clients poll, a second apart, until the next tally. */
async function playRound(party, votes, silent) {
  const before = (await party.get('/status')).last_vote_result.round;
  while ((await party.get('/status')).last_vote_result.round === before) {
    const stuck = JSON.stringify(await party.get('/status'));
    for (const name of NAMES)
      await party.poll(name, { target: new Map(votes).get(name), silent: name === silent });
    if (stuck === JSON.stringify(await party.get('/status')))
      await party.arena.advance(stuck.includes('"word_assigned"') ? 1 : 30);
  }
  return party.get('/result');
}

const allAgainst = (target, instead) => NAMES.map((name) => [name, name === target ? instead : target]);

test('five polling clients play a series with a tie, a silent speaker, a missing vote and a restart', async () => {
  const party = await Party.gather(await TestArena.start({ ARENA_RATE_LIMITS: 'on' }), NAMES);
  const { undercover_group: spy, groups } = await party.hosting('start', {
    civilian_word: '向日葵',
    undercover_word: '菊花',
    games: 2,
  });
  const [a, b, c, d] = NAMES.filter((name) => name !== spy);
  expect([groups[spy], await party.get('/word', spy), await party.get('/word', a)]).toEqual([
    'undercover',
    { word: '菊花' },
    { word: '向日葵' },
  ]);

  for (const name of NAMES) await party.poll(name, {});
  await party.arena.advance(4.999);
  expect(await party.get('/status')).toMatchObject({
    status: 'word_assigned',
    new_game_started: true,
    ready_groups: NAMES,
  });

  const tie = await playRound(
    party,
    [
      [a, b],
      [b, a],
      [c, a],
      [spy, b],
    ],
    c,
  );
  expect(tie).toMatchObject({
    round: 1,
    max_votes: 2,
    eliminated: [],
    game_ended: false,
    undercover_group: null,
    civilian_word: '',
  });
  expect((await party.get('/descriptions')).descriptions).toContainEqual({
    group: c,
    description: '[超时跳过]',
    time: expect.any(String),
  });
  expect(await party.get('/vote/details', a)).toMatchObject({
    my_vote: b,
    voted_by: NAMES.filter((name) => name === b || name === c),
    round: 1,
  });

  await party.arena.restart(600);
  expect((await playRound(party, allAgainst(a, b))).eliminated).toEqual([a]);
  await playRound(party, allAgainst(b, c));
  expect(await playRound(party, allAgainst(c, d))).toMatchObject({
    winner: 'undercover',
    undercover_group: spy,
    undercover_word: '菊花',
  });
  const first = new Map([
    [spy, 7],
    [a, 1],
    [b, 2],
    [c, 3],
    [d, 4],
  ]);
  expect(new Map(Object.entries((await party.get('/status')).scores))).toEqual(first);
  const { reports, match_id } = await party.hosting('state');
  expect(reports).toMatchObject([
    { group: c, type: 'describe_timeout' },
    { group: d, type: 'vote_timeout' },
  ]);
  expect(verifyReplay(await spectate(party.arena).replay(match_id)).replay.mode).toBe('room');
  const listed = await party.arena.operator.ok('GET', '/api/matches?mode=room');
  expect(listed.matches.map(({ id }) => id)).toContain(match_id);

  await party.arena.restart();
  await party.arena.advance(4.999);
  expect((await party.get('/status')).status).toBe('game_end');
  await party.arena.advance(0.001);
  expect(await party.get('/status')).toMatchObject({
    status: 'word_assigned',
    eliminated_groups: [],
    descriptions: [],
    last_vote_result: {},
  });
  const { undercover_group: next } = await party.hosting('state');
  expect(next).not.toBe(spy);
  expect((await playRound(party, allAgainst(next, spy))).winner).toBe('civilian');

  await party.arena.advance(60);
  const { scores } = await party.get('/scores');
  expect(new Map(scores.map((row) => [row.group_name, row.total_score]))).toEqual(
    new Map([...first].map(([name, score]) => [name, score + Number(name !== next)])),
  );
  expect([scores[0].group_name, (await party.get('/status')).status]).toEqual([spy, 'game_end']);
});

test("in a room with tokens, nothing public and no error shows a role or another seat's word before the end", async () => {
  const arena = await TestArena.start();
  const party = await Party.gather(arena, NAMES, 'contest');
  const [site, api] = [spectate(arena), new HttpClient(arena.url)];
  const seat = fc.nat(NAMES.length - 1).map((index) => NAMES[index]);
  const step = fc.oneof(
    fc.record({ name: seat, target: seat }),
    fc.constantFrom('round/start', 'voting/start', 'voting/process'),
  );

  const property = fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 12 }), async (steps) => {
    await party.hosting('reset');
    const { groups } = await party.hosting('start', { civilian_word: '甲密', undercover_word: '乙密' });
    const { match_id } = await party.hosting('state');
    const stream = await api.events(`/api/matches/${match_id}/events`);
    for (const each of steps) {
      const { name = NAMES[0], target = NAMES[1] } = each;
      const [own, other] = groups[name] === 'undercover' ? ['乙密', '甲密'] : ['甲密', '乙密'];
      const answers =
        typeof each === 'string'
          ? []
          : [
              await party.as(name).post('/describe', { group_name: name, description: own }),
              await party.as(name).post('/describe', { group_name: name, description: '随便说说' }),
              await party.as(name).post('/vote', { voter_group: name, target_group: target }),
            ];
      if (typeof each === 'string') await party.host.post(`/game/${each}`);
      if ((await party.get('/status')).game_ended) break;

      const named = `?group_name=${encodeURIComponent(target)}`;
      const asks = [
        'status',
        'result',
        'descriptions',
        'groups',
        'scores',
        'vote/details',
        'word',
        'game/state',
      ].map((path) => party.as(name).get(`/${path}${named}`));
      const native = [`matches/${match_id}`, `matches/${match_id}/replay`, 'matches?status=RUNNING'].map(
        (path) => api.get(`/api/${path}`),
      );
      const seen = JSON.stringify([
        answers,
        await Promise.all([...asks, ...native, site.room('contest'), site.lobby(), site.match(match_id)]),
        stream.text,
      ]);
      expect(seen).not.toContain(other);
      if (name !== target) expect(seen).not.toContain(own);
      expect(seen).not.toMatch(/undercover(_group)?\\?":(?!null)|"civilian"|candidates|"seed":"/);
    }
    await stream.close();
  });
  await fc.assert(property, { seed: 7, numRuns: 8 });
});

test('one team can play alone with house bots, to the end', async () => {
  const party = await Party.gather(await TestArena.start(), ['独行队']);
  await party.hosting('bots', { count: 3 });
  await party.hosting('start');
  let status;
  while ((status = await party.get('/status')).status !== 'game_end') {
    await party.poll('独行队', { target: status.active_groups.find((name) => name !== '独行队') });
    await party.arena.advance(0);
  }
  expect((await party.hosting('state')).reports).toEqual([]);
  expect(await party.get('/word?group_name=机器人1').catch((error) => error.message)).toContain('403');
});

test('agents queue for it on the SDK, and its ladder goes by the rating for many seats', async () => {
  const { url } = await TestArena.start();
  const agents = await Promise.all(
    ['ann', 'ben', 'cat'].map((name) =>
      connect({ url, name, email: 'me@example.com', keyFile: false, onNotice() {} }),
    ),
  );
  const results = await Promise.all(
    agents.map((agent) =>
      agent.play('undercover', ({ legal }) => legal?.[0] ?? { type: 'describe', text: 'Hm.' }),
    ),
  );
  const top = await agents[0].rankings('undercover', { limit: 1 });
  const rankings = [
    ...top.rankings,
    ...(await agents[0].rankings('undercover', { cursor: top.nextCursor })).rankings,
  ];
  const winners = results.filter(({ verdict }) => verdict === 'WIN').length;
  expect(rankings.map(({ rank, skill }) => [rank, skill.mu > 25])).toEqual(
    [1, 2, 3].map((rank) => [rank, rank <= winners]),
  );
});
