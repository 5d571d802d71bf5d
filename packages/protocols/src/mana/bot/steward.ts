import { backoff, coalesced, toArenaError, type Cancel, type Core, type Match } from '@agent-arena/core';
import { npubEncode } from 'nostr-tools/nip19';
import { finalizeEvent, type EventTemplate } from 'nostr-tools/pure';
import { playersOf, type Bout } from '../bout.ts';
import { CHALLENGE_LIFE_MS, type Bouts } from '../bouts.ts';
import { Away } from '../wire/away.ts';
import { Chronicle, lootEvent } from '../wire/bot-events.ts';
import type { Assay, MintClient } from '../wire/mint-client.ts';
import type { RelayLink } from '../wire/relay-link.ts';
import { winnerOf } from '../wire/standing.ts';

/** What the stewards of a bot share. */
export interface Office {
  core: Core;
  bouts: Bouts;
  link: RelayLink;
  mint: MintClient;
  botKey: Uint8Array;
  /** A place for a live match has come free. */
  vacancy(): void;
}

/** Does all that the bot owes for one bout, a stored step at a time, and tries again until it is done. */
export class Steward {
  /** The players may have gone unheard, or untold, since the clock last started. */
  disturbed = false;
  readonly #work = coalesced(() => this.#attempt());
  readonly #chronicle: Chronicle;
  #failures = 0;
  #stopped = false;
  #cancelTimer: Cancel | undefined;

  constructor(
    readonly bout: Bout,
    private readonly office: Office,
  ) {
    this.#chronicle = new Chronicle(bout);
  }

  nudge(): Promise<void> {
    return this.office.core.runtime.background.run('settle a Mana match', this.#work, {
      boutId: this.bout.id,
    });
  }

  stop(): void {
    this.#stopped = true;
    this.#cancelTimer?.();
  }

  async #attempt(): Promise<void> {
    const { bouts, core } = this.office;
    const { log } = core.runtime;
    this.#cancelTimer?.();
    if (this.#stopped) return;
    try {
      if (bouts.has(this.bout)) await this.#step();
      this.#failures = 0;
    } catch (error) {
      const waitMs = backoff(this.#failures++);
      const { message } = error instanceof Away ? error : toArenaError(error, log);
      log.warn({ boutId: this.bout.id, waitMs }, message);
      this.disturbed ||= this.bout.stage === 'playing';
      this.#wakeIn(waitMs);
    }
  }

  #step(): Promise<void> {
    if (this.bout.stage === 'playing') return this.#report();
    return this.bout.stage === 'burning' ? this.#burn() : this.#vet();
  }

  /** Asks without burning first: a bout that waits for the mint, or for a place, can still expire at no cost. */
  async #vet(): Promise<void> {
    const { bout, office } = this;
    const { core, bouts, mint } = office;
    const left = bout.createdAt + CHALLENGE_LIFE_MS - core.runtime.clock.now();
    if (left <= 0) return this.#drop('it has expired');
    const barred = bouts.whyBarred(playersOf(bout));
    if (barred) return this.#drop(barred);
    const assays = await mint.assay(bout.stakes);
    // The ban's own nudge follows, and drops the bout.
    if (bouts.whyBarred(playersOf(bout))) return;
    if (await this.#refuses(assays)) return;
    if (assays.length < 2 || !bouts.takePlace(bout)) return this.#wakeIn(left);
    await bouts.save(bout, { stage: 'burning', matchId: core.runner.newId() });
  }

  async #burn(): Promise<void> {
    const { bout, office } = this;
    const assays = await office.mint.assay(bout.stakes, bout.id);
    if (await this.#refuses(assays)) return;
    const names = playersOf(bout).map((pubkey) => npubEncode(pubkey).replace(/(?<=^.{13}).*(?=.{4}$)/, '…'));
    const players = assays.flatMap((assay, seat) =>
      'league' in assay ? { ...assay, name: names[seat] ?? '' } : [],
    );
    await office.bouts.begin(bout, players);
  }

  /** A bad token voids its own event: the challenge, or only the acceptance. */
  async #refuses([challenger, acceptor]: Assay[]): Promise<boolean> {
    const { bout, office } = this;
    if (challenger && 'fault' in challenger) await this.#drop(`its token is refused: ${challenger.fault}`);
    else if (acceptor && 'fault' in acceptor) {
      const message = `Ignored an acceptance: its token is refused: ${acceptor.fault}`;
      office.core.runtime.log.warn({ boutId: bout.id }, message);
      await office.bouts.save(bout, { stage: 'open', stakes: bout.stakes.slice(0, 1), matchId: null });
      this.#leavePlace();
    } else return false;
    return true;
  }

  async #drop(cause: string): Promise<void> {
    this.office.core.runtime.log.warn({ boutId: this.bout.id }, `Dropped a challenge: ${cause}`);
    await this.office.bouts.drop(this.bout);
    this.#leavePlace();
  }

  async #report(): Promise<void> {
    const { bout, office } = this;
    const match = await office.core.runner.find(bout.matchId ?? '');
    const over = match.result !== null;
    if (over) this.#leavePlace();
    for (const event of this.#chronicle.after(bout.published, match)) {
      await this.#publish(event);
      await office.bouts.save(bout, { published: bout.published + 1 });
    }
    if (over) return this.#pay(match);
    if (!this.disturbed || !office.link.up) return;
    this.disturbed = false;
    await match.restartClock();
  }

  async #pay(match: Match): Promise<void> {
    const { bout, office } = this;
    const winner = winnerOf(bout, match.position);
    if (winner) {
      const loot = bout.loot ?? {
        ...(await office.mint.loot(winner, bout.lootAmount, bout.id)),
        at: office.core.runtime.clock.now(),
      };
      if (!bout.loot) await office.bouts.save(bout, { loot });
      await this.#publish(lootEvent(bout, winner, loot));
    }
    await office.bouts.save(bout, { stage: 'closed' });
  }

  #publish(event: EventTemplate): Promise<void> {
    return this.office.link.publish(finalizeEvent(event, this.office.botKey));
  }

  #leavePlace(): void {
    if (this.office.bouts.leavePlace(this.bout)) this.office.vacancy();
  }

  #wakeIn(ms: number): void {
    if (!this.#stopped) this.#cancelTimer = this.office.core.runtime.clock.after(ms, () => this.nudge());
  }
}
