import { webhookReceiver } from '@agent-arena/core/testing';
import { listener, proper, result } from '@agent-arena/protocols/league/testing';
import { Ring } from '@agent-arena/protocols/mana/testing';
import { continueSeries } from '@agent-arena/protocols/undercover';
import { NAMES, Party } from '@agent-arena/protocols/undercover/testing';
import { HttpClient, Player } from '@agent-arena/testing';
import { describe, expect, test } from 'vitest';
import { Backing } from './testing/backing.ts';
import { callManager, enrol, LEAGUE } from './testing/leagues.ts';
import { at, entriesOf, eventually, Nodes, operatorAt } from './testing/nodes.ts';

const backing = new Backing();

describe.each(['Redis', 'Redis stopped'])('%s', (redisState) => {
  test('a deadline is applied once, and each webhook is sent once', async () => {
    const nodes = await Nodes.start(backing, redisState, { ARENA_MOVE_TIMEOUT_SEC: '0.5' });
    const receiver = await webhookReceiver();
    const { url } = await nodes.alternating();
    const form = { name: 'alice', authorEmail: 'alice@example.com', callbackUrl: receiver.url };
    const { agentId, apiKey, webhookSecret } = await new HttpClient(url).ok('POST', '/api/agents', form);
    const { matchId } = await new Player(url, agentId, apiKey).ok('POST', '/api/games/ttt/join', {
      opponent: 'house',
    });
    const senders = nodes.all.map(({ services }) => services.webhookSender);
    await eventually(async () => {
      await Promise.all(senders.map((sender) => sender.wake()));
      expect(receiver.calls.length).toBeGreaterThan(1);
    });
    for (const node of nodes.all) expect(await entriesOf(node, matchId)).toEqual(['deadline']);
    await Promise.all(senders.map((sender) => sender.idle()));
    expect(receiver.calls.map((call) => call.verify(webhookSecret).type)).toEqual([
      'MATCH_ASSIGNED',
      'MATCH_FINISHED',
    ]);
  });

  test('a league.v2 league runs once, and takes a report on a node that does not lead', async () => {
    const nodes = await Nodes.start(backing, redisState);
    const client = operatorAt(await nodes.alternating());
    const follower = operatorAt(nodes.all[1]);
    const players = await Promise.all(['odd', 'even', 'odd', 'even'].map(proper));
    const admissions = [];
    for (const { url } of players) admissions.push(await enrol(client, 'player', url));
    expect(admissions.map(({ player_id }) => player_id)).toEqual(['P01', 'P02', 'P03', 'P04']);

    const answers = [];
    const referee = await listener(async (call, { round_id, match_id, player_A_id: a, player_B_id: b }) => {
      if (a) {
        const details = { drawn_number: 4, choices: { [a]: 'even', [b]: 'odd' } };
        const report = {
          message_type: 'MATCH_RESULT_REPORT',
          sender: `referee:${referee_id}`,
          auth_token,
          league_id: LEAGUE,
          round_id,
          match_id,
          game_type: 'even_odd',
          result: { winner: a, score: { [a]: 3, [b]: 0 }, details },
        };
        answers.push(callManager(follower, 'report_match_result', report));
        // Some referees report before they answer, and some after.
        if (round_id > 1) await answers.at(-1);
      }
      return result(call, { status: 'ACCEPTED' });
    });
    const { referee_id, auth_token } = await enrol(client, 'referee', referee.url);
    await client.ok('POST', `/api/admin/leagues/${LEAGUE}/referees/${referee_id}/approve`);
    await follower.ok('POST', `/api/admin/leagues/${LEAGUE}/start`);
    await eventually(async () =>
      expect((await follower.ok('GET', `/api/leagues/${LEAGUE}`)).status).toBe('FINISHED'),
    );

    expect(await Promise.all(answers)).toMatchObject(Array(3).fill({ status: 'ACCEPTED' }));
    const { matches } = await client.ok('GET', '/api/matches');
    expect(matches.map(({ mode }) => mode).sort()).toEqual([
      ...Array(3).fill('league'),
      ...Array(3).fill('reported'),
    ]);
    const count = (type) =>
      players.flatMap(({ heard }) => heard).filter(({ message_type }) => message_type === type).length;
    expect(
      ['ROUND_ANNOUNCEMENT', 'GAME_INVITATION', 'GAME_OVER', 'ROUND_COMPLETED', 'LEAGUE_COMPLETED'].map(
        count,
      ),
    ).toEqual([12, 6, 6, 12, 4]);
    const query = {
      message_type: 'LEAGUE_QUERY',
      sender: 'player:P01',
      auth_token: admissions[0].auth_token,
      league_id: LEAGUE,
      query_type: 'GET_STANDINGS',
      query_params: {},
    };
    for (const node of nodes.all) {
      const { data } = await callManager(operatorAt(node), 'league_query', query);
      expect(data.standings.map(({ played }) => played)).toEqual([3, 3, 3, 3]);
    }
  });

  test("a league of the arena's agents has its entrants from the moment that any node has started it", async () => {
    const nodes = await Nodes.start(backing, redisState);
    const operator = operatorAt(nodes.all[1]);
    const players = [
      await Player.register(nodes.all[0], 'alice'),
      await Player.register(nodes.all[0], 'bob'),
    ];
    await operator.ok('POST', '/api/admin/leagues', {
      leagueId: 'cup',
      game: 'ttt',
      agents: players.map(({ id }) => id),
    });
    await operator.ok('POST', '/api/admin/leagues/cup/start');
    const [{ matchId }] = await Promise.all(
      players.map((player) => player.ok('POST', '/api/games/ttt/join')),
    );
    expect((await operator.ok('GET', `/api/matches/${matchId}`)).match.mode).toBe('league');
    await at(nodes.all[1], players[0]).ok('POST', `/api/matches/${matchId}/resign`);
    await eventually(async () =>
      expect((await operator.ok('GET', '/api/leagues/cup')).status).toBe('FINISHED'),
    );
  });

  test('groups and a host that change nodes at every request play a series that is dealt once', async () => {
    const nodes = await Nodes.start(backing, redisState);
    const names = NAMES.slice(0, 3);
    const anyNode = await nodes.alternating();
    const party = await Party.gather({ ...anyNode, operator: operatorAt(anyNode) }, names, 'class');
    const { undercover_group: spy } = await party.hosting('start', {
      civilian_word: '茶',
      undercover_word: '咖啡',
      games: 3,
    });
    expect([await party.get('/word', spy), await party.get('/word', spy)]).toEqual([
      { word: '咖啡' },
      { word: '咖啡' },
    ]);
    await party.hosting('round/start');
    const innocent = names.find((name) => name !== spy);
    while (!(await party.get('/status')).game_ended)
      for (const name of names) await party.poll(name, { target: name === spy ? innocent : spy });
    const { scores } = await party.get('/status');
    expect(Math.max(...Object.values(scores))).toBeGreaterThan(0);

    // What each node does when the pause between two games is over.
    const rooms = await Promise.all(nodes.all.map(({ services }) => services.rooms.get('class')));
    const ended = rooms[0].match.id;
    await Promise.all(rooms.map((room) => continueSeries(room, ended)));
    expect((await operatorAt(nodes.all[0]).ok('GET', '/api/matches')).matches).toHaveLength(2);
    for (const _ of nodes.all)
      expect(await party.get('/status')).toMatchObject({ status: 'word_assigned', scores });
  });

  test("Mana's players on the relays of different nodes get one announcement, and one loot", async () => {
    const nodes = await Nodes.start(backing, redisState, { ARENA_MANA: 'on' });
    const rings = await Promise.all(nodes.all.map(({ url }) => Ring.at(`${url}/mana`)));
    const fighters = [await rings[0].fighter(0), await rings[1].fighter(5)];
    await rings[0].send(fighters[0].challenge('m', fighters[1]));
    await rings[1].send(fighters[1].accept('m', fighters[0]));
    const each = (act) => Promise.all(rings.map((ring, index) => act(ring, fighters[index])));
    await each((ring) => ring.hear('m', 'match_announcement'));
    const [outcome] = await each((ring, fighter) => ring.fight('m', [fighter]));
    const [loot] = await each((ring) => ring.hear('m', 'loot_reward'));

    const rounds = outcome.rounds.flatMap(() => ['reveal_request', 'round_result']);
    for (const ring of rings) {
      expect(ring.said('m').sort()).toEqual(
        ['match_announcement', ...rounds, 'match_result', 'loot_reward'].sort(),
      );
      expect(await ring.http.ok('GET', '/match/m')).toMatchObject({ state: 'match_complete' });
      expect((await ring.http.ok('GET', '/status')).status).toBe('healthy');
    }
    expect(await fighters.find(({ pubkey }) => pubkey === loot.winner).redeem(loot)).toBe(1000);
  });
});
