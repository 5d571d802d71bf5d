import type { League, NewLeague } from '@agent-arena/api/shapes';
import { arenaUrl, type SpectateOptions } from './spectator.ts';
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
