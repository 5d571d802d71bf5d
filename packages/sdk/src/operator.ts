import type { HostAction, HostScene, League, NewLeague } from '@agent-arena/api/shapes';
import { arenaUrl, type SpectateOptions, type WatchOptions } from './spectator.ts';
import { Connection } from './transport/connection.ts';

/** What the admin token may do. */
export class Operator {
  readonly #connection: Connection;

  /** @internal */
  constructor(connection: Connection) {
    this.#connection = connection;
  }

  createLeague(league: NewLeague = {}): Promise<League> {
    return this.#connection.call(({ admin }) => admin.leagues.create.mutate(league));
  }

  /** Resolves with the player's id. */
  async addPlayer(leagueId: string, name: string, endpoint: string): Promise<string> {
    const input = { leagueId, display_name: name, contact_endpoint: endpoint };
    return (await this.#connection.call(({ admin }) => admin.leagues.addPlayer.mutate(input))).player_id;
  }

  removePlayer(leagueId: string, playerId: string): Promise<League> {
    return this.#connection.call(({ admin }) => admin.leagues.removePlayer.mutate({ leagueId, playerId }));
  }

  approveReferee(leagueId: string, refereeId: string): Promise<League> {
    return this.#connection.call(({ admin }) => admin.leagues.approve.mutate({ leagueId, refereeId }));
  }

  /** Resolves with the room's id. */
  async createRoom(room: { roomId?: string; requireToken?: boolean } = {}): Promise<string> {
    return (await this.#connection.call(({ admin }) => admin.rooms.create.mutate(room))).roomId;
  }

  async host(roomId: string, action: HostAction): Promise<void> {
    await this.#connection.call(({ admin }) => admin.rooms.act.mutate({ roomId, action }));
  }

  /** With the roles and words, so not for the projector. */
  watchRoom(roomId: string, { signal }: WatchOptions = {}): AsyncIterable<HostScene> {
    return this.#connection.follow(
      ({ admin }, handlers) => admin.rooms.watch.subscribe({ roomId }, handlers),
      signal,
    );
  }

  startLeague(leagueId: string): Promise<League> {
    return this.#connection.call(({ admin }) => admin.leagues.start.mutate({ leagueId }));
  }
}

export function operate({
  adminToken,
  ...options
}: Omit<SpectateOptions, 'onNotice'> & { adminToken: string }): Operator {
  return new Operator(
    new Connection({ url: arenaUrl(options), fetch: options.fetch, adminToken }, () => undefined),
  );
}
