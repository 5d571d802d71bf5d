import { HttpClient, TestArena, type Json } from '@agent-arena/testing';

export const NAMES = ['望月队', '青木队', '红叶队', 'Team Four', '__proto__'];

/** A room's groups and its host, over real HTTP. */
export class Party {
  readonly host: HttpClient;
  readonly #tokens = new Map<string, string>();

  private constructor(
    readonly arena: TestArena,
    readonly base: string,
  ) {
    this.host = new HttpClient(base, { 'x-admin-token': arena.adminToken });
  }

  /** In the default room, or in a new one that requires tokens. */
  static async gather(arena: TestArena, names: string[], roomId?: string): Promise<Party> {
    if (roomId)
      await arena.operator.ok('POST', '/api/admin/rooms', {
        roomId,
      });
    const party = new Party(arena, `${arena.url}${roomId ? `/rooms/${roomId}` : ''}/api`);
    for (const group_name of names) {
      const { data } = await party.anybody.ok('POST', '/register', { group_name });
      if (roomId) party.#tokens.set(group_name, data.token);
    }
    return party;
  }

  get anybody(): HttpClient {
    return new HttpClient(this.base);
  }

  as(name: string): HttpClient {
    return new HttpClient(this.base, { 'x-group-token': this.#tokens.get(name) ?? '' });
  }

  async get(path: string, name?: string): Promise<Json> {
    return (
      await this.as(name ?? '').ok('GET', name ? `${path}?group_name=${encodeURIComponent(name)}` : path)
    ).data;
  }

  async hosting(action: string, body?: object): Promise<Json> {
    return (await this.host.ok(action === 'state' ? 'GET' : 'POST', `/game/${action}`, body)).data;
  }

  /** What a client does on one poll. A group with no target does not vote; a silent one does not speak. */
  async poll(name: string, { target, silent }: { target?: string; silent?: boolean }): Promise<void> {
    const { status, is_eliminated, ready_groups, current_speaker, voted_groups } = await this.get(
      '/status',
      name,
    );
    const send = (path: string, body: object): Promise<Json> => this.as(name).ok('POST', path, body);
    if (is_eliminated) return;
    if (['word_assigned', 'round_end'].includes(status) && !ready_groups.includes(name))
      await send('/ready', { group_name: name });
    if (current_speaker === name && !silent)
      await send('/describe', { group_name: name, description: '不太好形容' });
    if (status === 'voting' && target && !voted_groups.includes(name))
      await send('/vote', { voter_group: name, target_group: target });
  }
}
