import { spectate, type Spectator, type WatchOptions } from '@agent-arena/sdk';
import { createContext } from 'svelte';
import { messageOf } from '$lib/format.ts';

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

/** Returns undefined when there is nothing to wait for. */
type Watch<T> = (arena: Spectator, options: WatchOptions) => AsyncIterable<T> | undefined;

/** What the server rendered, then whatever the subscription brings while the component is mounted. */
export function live<T>(rendered: () => T, watch: Watch<T>): { readonly current: T } {
  const link = getArenaLink();
  let current = $derived(rendered());

  $effect(() => {
    const controller = new AbortController();
    const values = watch(link.arena, { signal: controller.signal });
    if (values) void link.follow(values, (value) => (current = value));
    return () => controller.abort();
  });

  return {
    get current() {
      return current;
    },
  };
}

/** Runs on from the server's last reading, so a viewer's wrong clock changes nothing. */
export function serverClock(reading: () => number, tickMs: number): { readonly now: number } {
  let now = $derived(reading());

  $effect(() => {
    const offset = reading() - performance.now();
    const timer = setInterval(() => (now = offset + performance.now()), tickMs);
    return () => clearInterval(timer);
  });

  return {
    get now() {
      return now;
    },
  };
}
