import type { Cancel } from './clock.ts';
import type { Runtime } from './runtime.ts';
import { coalesced } from './serial.ts';
import { Signal } from './signal.ts';

const MIN_INTERVAL_MS = 250;

/** A value that many may watch. It is computed once for all of them, a few times a second at most. */
export class LiveValue<T> {
  readonly #values = new Signal<T>();
  readonly #read: () => Promise<T>;
  #pending = false;

  constructor(
    private readonly runtime: Runtime,
    compute: () => Promise<T>,
  ) {
    this.#read = coalesced(compute);
  }

  get watched(): boolean {
    return this.#values.size > 0;
  }

  /** The listener is first called with the current value. */
  async watch(listener: (value: T) => void): Promise<Cancel> {
    const cancel = this.#values.listen(listener);
    try {
      listener(await this.#read());
    } catch (error) {
      cancel();
      throw error;
    }
    return cancel;
  }

  changed(): void {
    if (this.#pending || this.#values.size === 0) return;
    this.#pending = true;
    const { clock, background } = this.runtime;
    clock.after(MIN_INTERVAL_MS, () => {
      this.#pending = false;
      return background.run('refresh a live value', async () => this.#values.emit(await this.#read()));
    });
  }
}
