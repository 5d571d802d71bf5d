import type { Tournament } from '@agent-arena/core';
import { compose, type Body, type MessageType, type SenderInfo } from '../wire/messages.ts';
import type { CallType } from '../wire/methods.ts';
import type { Peer } from '../wire/peer.ts';
import { finalStandings, roundSummary, standingOf } from './message-bodies.ts';

/** Sends the manager's broadcasts to a league's members. Each message is encoded once for all who receive it. */
export class Broadcasts {
  readonly #everybody: BroadcastQueue[] = [];
  readonly #players = new Map<string, BroadcastQueue>();
  /** For each player, resolves once the last announcement has been sent. */
  readonly #announced = new Map<string, Promise<void>>();
  /** The key is the standings array, which is replaced after every result. */
  readonly #encodedStandings = new WeakMap<object, string>();

  constructor(
    private readonly tournament: Tournament,
    private readonly senderInfo: SenderInfo,
    peers: ReadonlyMap<string, Peer>,
  ) {
    for (const [id, peer] of peers) {
      const queue = new BroadcastQueue(peer);
      this.#everybody.push(queue);
      if (tournament.entrants.some((entrant) => entrant.id === id)) this.#players.set(id, queue);
    }
  }

  announce(round_id: number, matches: Body<'ROUND_ANNOUNCEMENT'>['matches']): void {
    const json = this.#encode('ROUND_ANNOUNCEMENT', {
      league_id: this.tournament.row.id,
      round_id,
      matches,
    });
    const write = (): string => json;
    for (const [id, queue] of this.#players) this.#announced.set(id, queue.send('ROUND_ANNOUNCEMENT', write));
  }

  /** Resolves once the last announcement has been sent to these players. */
  announcedTo(playerIds: string[]): Promise<unknown> {
    return Promise.all(playerIds.map((id) => this.#announced.get(id)));
  }

  standings(round: number): void {
    for (const queue of this.#players.values())
      void queue.send('LEAGUE_STANDINGS_UPDATE', () => this.#encodeStandings(round));
  }

  roundCompleted(round: number): void {
    const json = this.#encode('ROUND_COMPLETED', roundSummary(this.tournament, round));
    for (const queue of this.#everybody) void queue.send('ROUND_COMPLETED', () => json);
  }

  /** Resolves once it has been sent to all. */
  leagueCompleted(): Promise<unknown> {
    const json = this.#encode('LEAGUE_COMPLETED', finalStandings(this.tournament));
    return Promise.all(this.#everybody.map((queue) => queue.send('LEAGUE_COMPLETED', () => json)));
  }

  #encodeStandings(round_id: number): string {
    const { row, standings } = this.tournament;
    const json =
      this.#encodedStandings.get(standings) ??
      this.#encode('LEAGUE_STANDINGS_UPDATE', {
        league_id: row.id,
        round_id,
        standings: standings.map(standingOf),
      });
    this.#encodedStandings.set(standings, json);
    return json;
  }

  #encode<Type extends MessageType>(type: Type, body: Body<Type>): string {
    return JSON.stringify(compose(this.senderInfo, type, `conv-${this.tournament.row.id}`, body));
  }
}

interface Broadcast {
  type: CallType;
  /** This is called at the moment of sending, so that delayed standings are still the newest. */
  write(): string;
  sent(): void;
}

const MAX_WAITING = 50;
const MAX_STANDINGS = 2;

/** Sends one member's broadcasts in order. A slow member delays only its own, and loses the oldest. */
export class BroadcastQueue {
  readonly #waiting: Broadcast[] = [];
  #sending = false;

  constructor(private readonly peer: Peer) {}

  /** Resolves once it has been sent or dropped. */
  send(type: CallType, write: () => string): Promise<void> {
    const standings = this.#waiting.filter((broadcast) => broadcast.type === 'LEAGUE_STANDINGS_UPDATE');
    if (type === 'LEAGUE_STANDINGS_UPDATE' && standings.length >= MAX_STANDINGS) return Promise.resolve();
    // A member that is far behind skips straight to the end of the league.
    const excess =
      type === 'LEAGUE_COMPLETED' && this.#waiting.length > 2 * MAX_STANDINGS + 2
        ? Infinity
        : this.#waiting.length - MAX_WAITING;
    for (const dropped of this.#waiting.splice(0, excess)) dropped.sent();
    return new Promise((sent) => {
      this.#waiting.push({ type, write, sent });
      if (!this.#sending) void this.#drain();
    });
  }

  async #drain(): Promise<void> {
    this.#sending = true;
    for (let broadcast; (broadcast = this.#waiting.shift()); broadcast.sent())
      await this.peer.tell(broadcast.type, broadcast.write());
    this.#sending = false;
  }
}
