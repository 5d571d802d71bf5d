import { backoff, coalesced, toArenaError, type Cancel, type Core, type Match } from '@agent-arena/core';
import { npubEncode } from 'nostr-tools/nip19';
import { finalizeEvent, type EventTemplate } from 'nostr-tools/pure';
import { CHALLENGE_LIFE_MS, playersOf, type Challenge, type Challenges } from '../challenges.ts';
import type { MintClient, TokenCheck } from '../clients/mint-client.ts';
import { Unavailable } from '../clients/relay-connection.ts';
import type { RelayLink } from '../clients/relay-link.ts';
import { BotEvents, lootEvent } from '../events/bot-events.ts';
import { winnerOf } from '../events/standing.ts';

/** What the workers of one bot share. */
export interface WorkerContext {
  core: Core;
  challenges: Challenges;
  link: RelayLink;
  mint: MintClient;
  botKey: Uint8Array;
  /** Called when a place for a live match has come free. */
  placeFreed(): void;
}

/**
 * Does the bot's work for one challenge: it burns the stakes, publishes events and pays loot. Each step is stored,
 * and retried if it fails.
 */
export class ChallengeWorker {
  /** An outage since the match's clock last started may have kept events from the bot or from the players. */
  interrupted = false;
  readonly #work = coalesced(() => this.#attempt());
  readonly #events: BotEvents;
  #failures = 0;
  #stopped = false;
  #cancelTimer: Cancel | undefined;

  constructor(
    readonly challenge: Challenge,
    private readonly context: WorkerContext,
  ) {
    this.#events = new BotEvents(challenge);
  }

  wake(): Promise<void> {
    return this.context.core.runtime.background.run('advance a Mana challenge', this.#work, {
      challengeId: this.challenge.id,
    });
  }

  stop(): void {
    this.#stopped = true;
    this.#cancelTimer?.();
  }

  async #attempt(): Promise<void> {
    const { challenges, core } = this.context;
    const { log } = core.runtime;
    this.#cancelTimer?.();
    if (this.#stopped) return;
    try {
      if (challenges.has(this.challenge)) await this.#step();
      this.#failures = 0;
    } catch (error) {
      const waitMs = backoff(this.#failures++);
      const { message } = error instanceof Unavailable ? error : toArenaError(error, log);
      log.warn({ challengeId: this.challenge.id, waitMs }, message);
      this.interrupted ||= this.challenge.stage === 'playing';
      this.#wakeIn(waitMs);
    }
  }

  #step(): Promise<void> {
    if (this.challenge.stage === 'playing') return this.#report();
    return this.challenge.stage === 'burning' ? this.#burn() : this.#verifyStakes();
  }

  /**
   * Checks the stakes without burning them, so that a challenge that waits for the mint or for a place can expire
   * at no cost.
   */
  async #verifyStakes(): Promise<void> {
    const { challenge, context } = this;
    const { core, challenges, mint } = context;
    const left = challenge.createdAt + CHALLENGE_LIFE_MS - core.runtime.clock.now();
    if (left <= 0) return this.#drop('it has expired');
    const banned = challenges.whyBanned(playersOf(challenge));
    if (banned) return this.#drop(banned);
    const checks = await mint.verify(challenge.stakes);
    // The ban wakes this worker again, and the challenge is dropped then.
    if (challenges.whyBanned(playersOf(challenge))) return;
    if (await this.#refuses(checks)) return;
    if (checks.length < 2 || !challenges.takePlace(challenge)) return this.#wakeIn(left);
    await challenges.save(challenge, { stage: 'burning', matchId: core.runner.newId() });
  }

  async #burn(): Promise<void> {
    const { challenge, context } = this;
    const checks = await context.mint.verify(challenge.stakes, challenge.id);
    if (await this.#refuses(checks)) return;
    const names = playersOf(challenge).map((pubkey) =>
      npubEncode(pubkey).replace(/(?<=^.{13}).*(?=.{4}$)/, '…'),
    );
    const players = checks.flatMap((check, seat) =>
      'league' in check ? { ...check, name: names[seat] ?? '' } : [],
    );
    await context.challenges.begin(challenge, players);
  }

  /**
   * A bad token voids only the event that carried it, which is the challenge or the acceptance. Resolves with true
   * if one was bad.
   */
  async #refuses([challenger, acceptor]: TokenCheck[]): Promise<boolean> {
    const { challenge, context } = this;
    if (challenger && 'fault' in challenger) await this.#drop(`its token is refused: ${challenger.fault}`);
    else if (acceptor && 'fault' in acceptor) {
      const message = `Ignored an acceptance: its token is refused: ${acceptor.fault}`;
      context.core.runtime.log.warn({ challengeId: challenge.id }, message);
      await context.challenges.save(challenge, {
        stage: 'open',
        stakes: challenge.stakes.slice(0, 1),
        matchId: null,
      });
      this.#leavePlace();
    } else return false;
    return true;
  }

  async #drop(cause: string): Promise<void> {
    this.context.core.runtime.log.warn({ challengeId: this.challenge.id }, `Dropped a challenge: ${cause}`);
    await this.context.challenges.drop(this.challenge);
    this.#leavePlace();
  }

  async #report(): Promise<void> {
    const { challenge, context } = this;
    const match = await context.core.runner.find(challenge.matchId ?? '');
    const over = match.result !== null;
    if (over) this.#leavePlace();
    for (const event of this.#events.after(challenge.published, match)) {
      await this.#publish(event);
      await context.challenges.save(challenge, { published: challenge.published + 1 });
    }
    if (over) return this.#pay(match);
    if (!this.interrupted || !context.link.up) return;
    this.interrupted = false;
    await match.restartClock();
  }

  async #pay(match: Match): Promise<void> {
    const { challenge, context } = this;
    const winner = winnerOf(challenge, match.position);
    if (winner) {
      const loot = challenge.loot ?? {
        ...(await context.mint.loot(winner, challenge.lootAmount, challenge.id)),
        at: context.core.runtime.clock.now(),
      };
      if (!challenge.loot) await context.challenges.save(challenge, { loot });
      await this.#publish(lootEvent(challenge, winner, loot));
    }
    await context.challenges.save(challenge, { stage: 'closed' });
  }

  #publish(event: EventTemplate): Promise<void> {
    return this.context.link.publish(finalizeEvent(event, this.context.botKey));
  }

  #leavePlace(): void {
    if (this.context.challenges.leavePlace(this.challenge)) this.context.placeFreed();
  }

  #wakeIn(ms: number): void {
    if (!this.#stopped) this.#cancelTimer = this.context.core.runtime.clock.after(ms, () => this.wake());
  }
}
