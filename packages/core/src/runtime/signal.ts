import type { Cancel } from './clock.ts';

/** An event with one owner. Listeners run at once, in the order in which they were added. */
export class Signal<T = void> {
  readonly #listeners = new Set<(value: T) => void>();

  get size(): number {
    return this.#listeners.size;
  }

  listen(listener: (value: T) => void): Cancel {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Every listener runs, even if an earlier one throws. The first error is then thrown to the caller. */
  emit(value: T): void {
    let errors: unknown[] | undefined;
    for (const listener of this.#listeners) {
      try {
        listener(value);
      } catch (error) {
        (errors ??= []).push(error);
      }
    }
    if (errors) throw errors[0];
  }
}

/** A signal for each key, kept only while somebody listens to it. */
export class Signals<T = void> {
  readonly #byKey = new Map<string, Signal<T>>();
  readonly #all = new Signal<string>();

  keys(): string[] {
    return [...this.#byKey.keys()];
  }

  listen(key: string, listener: (value: T) => void): Cancel {
    const signal = this.#byKey.get(key) ?? new Signal<T>();
    this.#byKey.set(key, signal);
    const cancel = signal.listen(listener);
    return () => {
      cancel();
      if (signal.size === 0 && this.#byKey.get(key) === signal) this.#byKey.delete(key);
    };
  }

  /** Hears of every key, before that key's own listeners do. */
  listenToAll(listener: (key: string) => void): Cancel {
    return this.#all.listen(listener);
  }

  emit(key: string, value: T): void {
    try {
      this.#all.emit(key);
    } finally {
      this.#byKey.get(key)?.emit(value);
    }
  }
}
