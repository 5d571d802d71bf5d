import { setImmediate } from 'node:timers/promises';
import { Serial, toArenaError, type Core } from '@agent-arena/core';
import { LRUCache } from 'lru-cache';
import { verifyEvent, type NostrEvent } from 'nostr-tools/pure';
import type { Challenges } from '../challenges.ts';
import type { RelayLink } from '../clients/relay-link.ts';
import { InvalidEvent, readPlayerEvent, type PlayerEvent } from '../events/player-events.ts';
import { hasTag } from '../events/tags.ts';
import { applyEvent } from './apply-event.ts';

const REMEMBERED_EVENTS = 100_000;
const MAX_WAITING = 60_000;

export interface BotKeys {
  secret: Uint8Array;
  pubkey: string;
}

/** Takes events from the relay one at a time: checks each, applies it, holds it, or logs why it is ignored. */
export class EventReader {
  readonly #queue = new Serial();
  readonly #seen = new LRUCache<string, true>({ max: REMEMBERED_EVENTS });
  readonly #early = new EarlyEvents();
  #waiting = 0;
  #stopped = false;

  constructor(
    private readonly core: Core,
    private readonly challenges: Challenges,
    private readonly link: RelayLink,
    private readonly keys: BotKeys,
  ) {}

  receive(event: NostrEvent): void {
    // Some relays ignore tag filters, and send everything.
    if (!hasTag(event, 'p', this.keys.pubkey) || event.pubkey === this.keys.pubkey) return;
    if (this.#waiting >= MAX_WAITING) return this.link.reread('it sends more than the bot can read');
    this.#enqueue(async () => {
      if (this.#seen.has(event.id)) return;
      // Checking a signature takes milliseconds, and a backlog must not hold up every other match.
      await setImmediate();
      await this.#logFailure({ id: event.id, author: event.pubkey }, async () => {
        if (!verifyEvent(event)) throw new InvalidEvent('its id or signature is wrong');
        this.#seen.set(event.id, true);
        await this.#apply(readPlayerEvent(event, this.keys.secret));
      });
    });
  }

  /** Tries a challenge's early events again, now that it has changed. */
  retry(challengeId: string): void {
    this.#enqueue(async () => {
      for (const event of this.#early.release(challengeId))
        await this.#logFailure(event, () => this.#apply(event));
    });
  }

  /** Events that are still queued are dropped. The next bot reads them from the relay again. */
  stop(): void {
    this.#stopped = true;
  }

  #enqueue(work: () => Promise<void>): void {
    this.#waiting++;
    void this.core.runtime.background.run('read an event', () =>
      this.#queue.run(async () => this.#stopped || work()).finally(() => this.#waiting--),
    );
  }

  async #apply(event: PlayerEvent): Promise<void> {
    const { id: eventId, author, challengeId } = event;
    if ((await applyEvent(event, this.challenges, this.core)) === 'taken')
      this.core.runtime.log.info({ eventId, author, challengeId }, `Took a ${kindOf(event)}`);
    else if (!this.#early.hold(event)) throw new InvalidEvent('too many early events of its author are held');
  }

  async #logFailure(
    { id, author }: Pick<PlayerEvent, 'id' | 'author'>,
    work: () => Promise<void>,
  ): Promise<void> {
    const { log } = this.core.runtime;
    try {
      await work();
    } catch (error) {
      if (error instanceof InvalidEvent)
        return log.warn({ eventId: id, author }, `Ignored an event: ${error.message}`);
      if (toArenaError(error, log).code !== 'UNAVAILABLE') return;
      this.#seen.delete(id);
      this.link.reread('an event could not be stored');
    }
  }
}

function kindOf(event: PlayerEvent): string {
  return event.type === 'move' ? event.move.type : event.type;
}

const HELD_IN_ALL = 20_000;
/** A player sends eleven events in a whole match. */
const HELD_PER_AUTHOR = 24;

/** Holds the events that arrived too early, by challenge. Relays do not promise any order. */
export class EarlyEvents {
  readonly #byChallenge = new LRUCache<string, PlayerEvent[]>({
    maxSize: HELD_IN_ALL,
    sizeCalculation: (events) => events.length,
  });

  /** False if its author has too many waiting. */
  hold(event: PlayerEvent): boolean {
    const held = this.#byChallenge.get(event.challengeId) ?? [];
    if (held.filter(({ author }) => author === event.author).length >= HELD_PER_AUTHOR) return false;
    this.#byChallenge.set(event.challengeId, [...held, event]);
    return true;
  }

  release(challengeId: string): PlayerEvent[] {
    const held = this.#byChallenge.get(challengeId) ?? [];
    this.#byChallenge.delete(challengeId);
    return held;
  }
}
