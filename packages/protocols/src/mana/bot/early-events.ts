import { LRUCache } from 'lru-cache';
import type { PlayerEvent } from '../wire/player-events.ts';

const HELD_IN_ALL = 20_000;
/** A whole match is eleven events a player. */
const HELD_PER_AUTHOR = 24;

/** Events that came before their time, by bout. Relays promise no order. */
export class EarlyEvents {
  readonly #byBout = new LRUCache<string, PlayerEvent[]>({
    maxSize: HELD_IN_ALL,
    sizeCalculation: (events) => events.length,
  });

  /** False if its author has too many waiting. */
  hold(event: PlayerEvent): boolean {
    const held = this.#byBout.get(event.boutId) ?? [];
    if (held.filter(({ author }) => author === event.author).length >= HELD_PER_AUTHOR) return false;
    this.#byBout.set(event.boutId, [...held, event]);
    return true;
  }

  release(boutId: string): PlayerEvent[] {
    const held = this.#byBout.get(boutId) ?? [];
    this.#byBout.delete(boutId);
    return held;
  }
}
