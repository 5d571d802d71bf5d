import { spectate, type Spectator } from '@agent-arena/sdk';
import { createContext } from 'svelte';
import { messageOf } from '$lib/failure.ts';

/** The tab's one connection to the arena, and how it is doing. */
export class ArenaLink {
  reconnecting = $state(false);
  /** Why a subscription ended for good, if one did. */
  failure = $state<string>();
  #arena: Spectator | undefined;
  #followers = 0;

  /** In the browser only. */
  get arena(): Spectator {
    return (this.#arena ??= spectate({
      url: location.origin,
      onNotice: ({ type }) => (this.reconnecting = type === 'reconnecting'),
    }));
  }

  async follow<T>(values: AsyncIterable<T>, receive: (value: T) => void): Promise<void> {
    this.#followers++;
    try {
      for await (const value of values) receive(value);
    } catch (error) {
      this.failure = messageOf(error);
    } finally {
      if (--this.#followers === 0) this.reconnecting = false;
    }
  }
}

export const [getArenaLink, setArenaLink] = createContext<ArenaLink>();
