import type { Tournament } from '@agent-arena/core';
import { compose, type Body, type MessageType, type Voice } from '../wire/messages.ts';
import type { Peer } from '../wire/peer.ts';
import { Mailbox } from './mailbox.ts';
import { finalWord, roundSummary, standingOf } from './shapes.ts';

/** What the manager tells a league's members. Each message is encoded once for all who are sent it. */
export class Broadcasts {
  readonly #everybody: Mailbox[] = [];
  readonly #players = new Map<string, Mailbox>();
  /** By player, the delivery of the last announcement. */
  readonly #announced = new Map<string, Promise<void>>();
  /** By the table that they hold. */
  readonly #standingsLetters = new WeakMap<object, string>();

  constructor(
    private readonly tournament: Tournament,
    private readonly voice: Voice,
    peers: ReadonlyMap<string, Peer>,
  ) {
    for (const [id, peer] of peers) {
      const mailbox = new Mailbox(peer);
      this.#everybody.push(mailbox);
      if (tournament.entrants.some((entrant) => entrant.id === id)) this.#players.set(id, mailbox);
    }
  }

  announce(round_id: number, matches: Body<'ROUND_ANNOUNCEMENT'>['matches']): void {
    const letter = this.#letter('ROUND_ANNOUNCEMENT', {
      league_id: this.tournament.row.id,
      round_id,
      matches,
    });
    const write = (): string => letter;
    for (const [id, mailbox] of this.#players)
      this.#announced.set(id, mailbox.post('ROUND_ANNOUNCEMENT', write));
  }

  /** Resolves once the last announcement has been sent to these players. */
  announcedTo(playerIds: string[]): Promise<unknown> {
    return Promise.all(playerIds.map((id) => this.#announced.get(id)));
  }

  standings(round: number): void {
    for (const mailbox of this.#players.values())
      void mailbox.post('LEAGUE_STANDINGS_UPDATE', () => this.#standingsLetter(round));
  }

  roundCompleted(round: number): void {
    const letter = this.#letter('ROUND_COMPLETED', roundSummary(this.tournament, round));
    for (const mailbox of this.#everybody) void mailbox.post('ROUND_COMPLETED', () => letter);
  }

  /** Resolves once it has been sent to all. */
  leagueCompleted(): Promise<unknown> {
    const letter = this.#letter('LEAGUE_COMPLETED', finalWord(this.tournament));
    return Promise.all(this.#everybody.map((mailbox) => mailbox.post('LEAGUE_COMPLETED', () => letter)));
  }

  #standingsLetter(round_id: number): string {
    const { row, standings } = this.tournament;
    const letter =
      this.#standingsLetters.get(standings) ??
      this.#letter('LEAGUE_STANDINGS_UPDATE', {
        league_id: row.id,
        round_id,
        standings: standings.map(standingOf),
      });
    this.#standingsLetters.set(standings, letter);
    return letter;
  }

  #letter<Type extends MessageType>(type: Type, body: Body<Type>): string {
    return JSON.stringify(compose(this.voice, type, `conv-${this.tournament.row.id}`, body));
  }
}
