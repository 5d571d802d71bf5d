import { spectate, type Spectator, type WatchOptions } from '@agent-arena/sdk';
import { createContext } from 'svelte';
import { messageOf } from '$lib/format.ts';

/** The tab's one connection to the arena, and its state. */
export class ArenaConnection {
  reconnecting = $state(false);
  /** Why a subscription ended for good, if one did. */
  failure = $state<string>();
  #arena: Spectator | undefined;
  #followers = 0;

  /** Use this only in the browser, because it reads `location`. */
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

export const [getArenaConnection, setArenaConnection] = createContext<ArenaConnection>();

/** Returns undefined when there is nothing to wait for. */
type Watch<T> = (arena: Spectator, options: WatchOptions) => AsyncIterable<T> | undefined;

/** Holds the value that the server rendered, and then each value of the subscription while mounted. */
export function live<T>(rendered: () => T, watch: Watch<T>): { readonly current: T } {
  const connection = getArenaConnection();
  let current = $derived(rendered());

  $effect(() => {
    const controller = new AbortController();
    const values = watch(connection.arena, { signal: controller.signal });
    if (values) void connection.follow(values, (value) => (current = value));
    return () => controller.abort();
  });

  return {
    get current() {
      return current;
    },
  };
}

/** Counts on from the server's last reported time, so that a viewer's wrong clock does not matter. */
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
