// An Undercover room in the middle of a game: one group is out, and the second round's descriptions have begun.
import { expect } from 'vitest';
import type { Json } from '../harness.ts';
import type { HeaderMap, Server } from '../server.ts';
import type { Read, Stored } from './answers.ts';

export const ROOM = 'lecture';
const API = `/rooms/${ROOM}/api`;
const GROUPS = ['红队', '蓝队', '绿队', '黄队', '白队'];

export async function storeRoom(release: Server, admin: HeaderMap): Promise<Stored> {
  const tokens = new Map<string, HeaderMap>();
  const status = async (server: Server): Promise<Json> => (await server.get(`${API}/status`)).data;
  const act = (server: Server, group: string, action: string, body: object): Promise<Json> =>
    server.post(`${API}/${action}`, body, tokens.get(group));

  async function getReady(server: Server): Promise<void> {
    for (const group_name of (await status(server)).active_groups)
      await act(server, group_name, 'ready', { group_name });
  }

  async function speak(server: Server): Promise<void> {
    const { current_speaker: group_name, round } = await status(server);
    await act(server, group_name, 'describe', { group_name, description: `${group_name}的第${round}条线索` });
  }

  async function voteOut(server: Server, target: string): Promise<void> {
    while ((await status(server)).status === 'describing') await speak(server);
    const active: string[] = (await status(server)).active_groups;
    for (const voter_group of active) {
      const target_group = voter_group === target ? active.find((group) => group !== target) : target;
      await act(server, voter_group, 'vote', { voter_group, target_group });
    }
  }

  await release.post('/api/admin/rooms', { roomId: ROOM }, admin);
  for (const group_name of GROUPS) {
    const { data } = await release.post(`${API}/register`, { group_name });
    tokens.set(group_name, { 'x-group-token': data.token });
  }
  const words = { civilian_word: '苹果', undercover_word: '香蕉' };
  const undercover = (await release.post(`${API}/game/start`, words, admin)).data.undercover_group;
  const [civilian = ''] = GROUPS.filter((group) => group !== undercover);
  await getReady(release);
  await voteOut(release, civilian);
  await getReady(release);
  await speak(release);

  return {
    reads: [
      ...['status', 'result', 'scores', 'groups', 'descriptions?round=1'].map((path): Read => [
        `${API}/${path}`,
      ]),
      ...GROUPS.filter((group) => group !== civilian).map((group): Read => [
        `${API}/word?group_name=${group}`,
        tokens.get(group),
      ]),
      [`${API}/game/state`, admin],
    ],
    async resume(today) {
      await voteOut(today, undercover);
      expect((await today.get(`${API}/result`)).data, "the room's result").toMatchObject({
        ...words,
        round: 2,
        game_ended: true,
        winner: 'civilian',
        undercover_group: undercover,
        total_scores: { [civilian]: 0, [undercover]: 1 },
      });
    },
  };
}
