import type {
  AgentProfile,
  FramePage,
  GameInfo,
  LobbyState,
  MatchEvent,
  MatchPage,
  MatchSnapshot,
  OpenApiDocument,
  RankingPage,
  Tally,
} from '@agent-arena/api/shapes';
import type { Replay } from '@agent-arena/rules/replay';
import { Practice } from './practice.ts';
import type { League, LeagueSummary, RoomSnapshot, RpsRules } from './protocol-types.ts';
import { Connection, type Notify } from './transport/connection.ts';

export interface SpectateOptions {
  /** Defaults to `ARENA_URL`, then to `http://localhost:3000`. */
  url?: string;
  /** Replaces the global `fetch`, for calls that are not subscriptions or play. */
  fetch?: typeof fetch;
  onNotice?: Notify;
}

export interface WatchOptions {
  /** Ends the iteration, also while it is waiting. */
  signal?: AbortSignal;
}

export interface Paging {
  limit?: number;
  cursor?: string;
}

export interface MatchFilter extends Paging {
  game?: string;
  agentId?: string;
  mode?: 'ranked' | 'practice' | 'challenge' | 'league' | 'reported' | 'room';
  status?: 'RUNNING' | 'FINISHED';
}

/** The calls that need no key. Their iterators reconnect by themselves and catch up. */
export class Spectator {
  readonly url: string;
  readonly practice: Practice;
  readonly #connection: Connection;

  /** @internal */
  constructor(connection: Connection) {
    this.#connection = connection;
    this.url = connection.url;
    this.practice = new Practice(connection);
  }

  /** Rejects while the arena's database is unavailable. `signer` is the fingerprint of the key that signs replays. */
  health(): Promise<{ status: 'ok'; database: string; redis?: string; signer: string }> {
    return this.#connection.call((client) => client.health.query());
  }

  async games(): Promise<GameInfo[]> {
    return (await this.#connection.call((client) => client.games.query())).games;
  }

  /** An agent's public page. `game` chooses which ladder its history and rivals are from. */
  agent(agentId: string, game?: string): Promise<AgentProfile> {
    return this.#connection.call((client) => client.agents.get.query({ agentId, game }));
  }

  /** Makes an agent without signing in as it. Its key, and the secret for a `callbackUrl`, are shown this once. */
  async register(form: {
    name: string;
    email: string;
    description?: string;
    callbackUrl?: string;
  }): Promise<{ agentId: string; key: string; webhookSecret?: string }> {
    const { name, email: authorEmail, description, callbackUrl } = form;
    const { agentId, apiKey, webhookSecret } = await this.#connection.call((client) =>
      client.agents.register.mutate({ name, authorEmail, description, callbackUrl }),
    );
    return { agentId, key: apiKey, ...(webhookSecret && { webhookSecret }) };
  }

  openApi(): Promise<OpenApiDocument> {
    return this.#connection.call((client) => client.openApi.query());
  }

  async leagues(): Promise<LeagueSummary[]> {
    return (await this.#connection.call((client) => client.leagues.list.query())).leagues;
  }

  league(leagueId: string): Promise<League> {
    return this.#connection.call((client) => client.leagues.get.query({ leagueId }));
  }

  watchLeague(leagueId: string, { signal }: WatchOptions = {}): AsyncIterable<League> {
    return this.#connection.follow(
      (client, handlers) => client.leagues.watch.subscribe({ leagueId }, handlers),
      signal,
    );
  }

  /** The ids of the Undercover rooms. */
  rooms(): Promise<string[]> {
    return this.#connection.call((client) => client.rooms.list.query());
  }

  room(roomId: string): Promise<RoomSnapshot> {
    return this.#connection.call((client) => client.rooms.get.query({ roomId }));
  }

  watchRoom(roomId: string, { signal }: WatchOptions = {}): AsyncIterable<RoomSnapshot> {
    return this.#connection.follow(
      (client, handlers) => client.rooms.watch.subscribe({ roomId }, handlers),
      signal,
    );
  }

  replay(matchId: string): Promise<Replay> {
    return this.#connection.call((client) => client.matches.replay.query({ matchId }));
  }

  /** Every finished match, newest first, fetched a page at a time. */
  async *replays({ game, agentId }: Pick<MatchFilter, 'game' | 'agentId'> = {}): AsyncIterable<Replay> {
    let cursor: string | undefined;
    do {
      const page = await this.#connection.call((client) =>
        client.matches.replays.query({ game, agentId, cursor }),
      );
      yield* page.replays;
      cursor = page.nextCursor ?? undefined;
    } while (cursor);
  }

  rpsRules(): Promise<RpsRules> {
    return this.#connection.call((client) => client.rps.rules.query());
  }

  lobby(): Promise<LobbyState> {
    return this.#connection.call((client) => client.lobby.get.query());
  }

  rankings(game?: string, paging: Paging = {}): Promise<RankingPage> {
    return this.#connection.call((client) => client.rankings.get.query({ game, ...paging }));
  }

  matches(filter: MatchFilter = {}): Promise<MatchPage> {
    return this.#connection.call((client) => client.matches.list.query(filter));
  }

  match(matchId: string): Promise<MatchSnapshot> {
    return this.#connection.call((client) => client.matches.scene.query({ matchId }));
  }

  /** What spectators saw at the opening and after each entry. The arena computes it, so no copy of the rules is needed. */
  async frames(matchId: string): Promise<FramePage['frames']> {
    const frames = [];
    for (let from: number | null = 0; from !== null;) {
      const input = { matchId, from };
      const page: FramePage = await this.#connection.call((client) => client.matches.frames.query(input));
      frames.push(...page.frames);
      from = page.next;
    }
    return frames;
  }

  async vote(matchId: string, viewerId: string, side: 'A' | 'B'): Promise<Tally> {
    return (await this.#connection.call((client) => client.matches.vote.mutate({ matchId, viewerId, side })))
      .tally;
  }

  watchLobby({ signal }: WatchOptions = {}): AsyncIterable<LobbyState> {
    return this.#connection.follow(
      (client, handlers) => client.lobby.watch.subscribe(undefined, handlers),
      signal,
    );
  }

  watchRankings(game?: string, { signal }: WatchOptions = {}): AsyncIterable<RankingPage> {
    return this.#connection.follow(
      (client, handlers) => client.rankings.watch.subscribe({ game }, handlers),
      signal,
    );
  }

  /** Yields the match's current state, a few times a second at most, until the match ends. */
  watch(matchId: string, { signal }: WatchOptions = {}): AsyncIterable<MatchSnapshot> {
    return this.#connection.follow(
      (client, handlers) => client.matches.watch.subscribe({ matchId }, handlers),
      signal,
    );
  }

  /** Every event of the match from its first, each once, until MATCH_FINISHED. */
  async *events(matchId: string, { signal }: WatchOptions = {}): AsyncIterable<MatchEvent> {
    let lastEventId: string | undefined;
    const tracked = this.#connection.follow<{ data: MatchEvent }>(
      (client, handlers) => client.matches.events.subscribe({ matchId, lastEventId }, handlers),
      signal,
    );
    for await (const { data: event } of tracked) {
      lastEventId = event.id;
      yield event;
    }
  }
}

export function spectate({ url, fetch, onNotice }: SpectateOptions = {}): Spectator {
  return new Spectator(new Connection({ url, fetch }, onNotice));
}
