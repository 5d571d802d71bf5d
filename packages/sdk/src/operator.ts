import type {
  AgentRecord,
  AgentRecordPage,
  Flag,
  FlagPage,
  MatchPage,
  MatchSummary,
} from '@agent-arena/api/shapes';
import type { HostAction, HostSnapshot, League, LeagueDetails, NewLeague } from './protocol-types.ts';
import type { Paging, SpectateOptions, WatchOptions } from './spectator.ts';
import { Connection } from './transport/connection.ts';

/** What the admin token may do. */
export class Operator {
  readonly #connection: Connection;

  /** @internal */
  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** `search` is part of an id, a name or an email. */
  agents(filter: Paging & { search?: string; status?: 'BANNED' } = {}): Promise<AgentRecordPage> {
    return this.#connection.call(({ admin }) => admin.agents.list.query(filter));
  }

  /** Gives the agent of this name a new key, and creates the agent if it is new. Its old key stops working. */
  issueKey(name: string): Promise<{ agentId: string; apiKey: string }> {
    return this.#connection.call(({ admin }) => admin.issueToken.mutate({ name }));
  }

  /** The agent is told the reason; the public is not. */
  ban(agentId: string, reason?: string): Promise<AgentRecord> {
    return this.#connection.call(({ admin }) => admin.agents.ban.mutate({ agentId, reason }));
  }

  unban(agentId: string): Promise<AgentRecord> {
    return this.#connection.call(({ admin }) => admin.agents.unban.mutate({ agentId }));
  }

  runningMatches(filter: Paging & { agentId?: string } = {}): Promise<MatchPage> {
    return this.#connection.call(({ admin }) => admin.matches.running.query(filter));
  }

  /** Ends a match unrated. The reason is public. */
  abort(matchId: string, reason?: string): Promise<MatchSummary> {
    return this.#connection.call(({ admin }) => admin.matches.abort.mutate({ matchId, reason }));
  }

  flags(paging: Paging = {}): Promise<FlagPage> {
    return this.#connection.call(({ admin }) => admin.flags.list.query(paging));
  }

  async dismissFlag(agentId: string, policy: Flag['policy']): Promise<void> {
    await this.#connection.call(({ admin }) => admin.flags.dismiss.mutate({ agentId, policy }));
  }

  createLeague(league: NewLeague = {}): Promise<League> {
    return this.#connection.call(({ admin }) => admin.leagues.create.mutate(league));
  }

  /** Returns the league with its members' endpoints, which the public version leaves out. */
  league(leagueId: string): Promise<LeagueDetails> {
    return this.#connection.call(({ admin }) => admin.leagues.get.query({ leagueId }));
  }

  /** Resolves with the player's id. */
  async addPlayer(leagueId: string, name: string, endpoint: string, playerId?: string): Promise<string> {
    return (await this.admitPlayer(leagueId, { name, endpoint, playerId })).playerId;
  }

  /** Like `addPlayer`, but also gives the token that the player should put in its messages. */
  async admitPlayer(
    leagueId: string,
    { name, endpoint, playerId }: { name: string; endpoint: string; playerId?: string },
  ): Promise<{ playerId: string; token: string }> {
    const input = { leagueId, display_name: name, contact_endpoint: endpoint, player_id: playerId };
    const added = await this.#connection.call(({ admin }) => admin.leagues.addPlayer.mutate(input));
    return { playerId: added.player_id, token: added.auth_token };
  }

  /** `playerId` may also be a name that only one player has. */
  removePlayer(leagueId: string, playerId: string): Promise<League> {
    return this.#connection.call(({ admin }) => admin.leagues.removePlayer.mutate({ leagueId, playerId }));
  }

  /** `refereeId` may also be a name that only one referee has. */
  approveReferee(leagueId: string, refereeId: string): Promise<League> {
    return this.#connection.call(({ admin }) => admin.leagues.approve.mutate({ leagueId, refereeId }));
  }

  startLeague(leagueId: string): Promise<League> {
    return this.#connection.call(({ admin }) => admin.leagues.start.mutate({ leagueId }));
  }

  /** Resolves with the room's id. A `readySec` of 0 turns the room's ready clock off. */
  async createRoom(
    room: { roomId?: string; requireToken?: boolean; readySec?: number } = {},
  ): Promise<string> {
    return (await this.#connection.call(({ admin }) => admin.rooms.create.mutate(room))).roomId;
  }

  async host(roomId: string, action: HostAction): Promise<void> {
    await this.#connection.call(({ admin }) => admin.rooms.act.mutate({ roomId, action }));
  }

  /** Follows a room with its secret roles and words, so do not show the result to players. */
  watchRoom(roomId: string, { signal }: WatchOptions = {}): AsyncIterable<HostSnapshot> {
    return this.#connection.follow(
      ({ admin }, handlers) => admin.rooms.watch.subscribe({ roomId }, handlers),
      signal,
    );
  }
}

export function operate({
  url,
  fetch,
  adminToken,
  onNotice,
}: SpectateOptions & { adminToken: string }): Operator {
  return new Operator(new Connection({ url, fetch, adminToken: adminToken.trim() }, onNotice));
}
