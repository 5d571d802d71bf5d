/** Things that arrive, for a test to take in order. */
export class Inbox<T> {
  /** All that has arrived, taken or not. */
  readonly all: T[] = [];
  #taken = 0;
  #ended = false;
  #wake = (): void => undefined;

  put(item: T): void {
    this.all.push(item);
    this.#wake();
  }

  end(): void {
    this.#ended = true;
    this.#wake();
  }

  /** The next item that `wanted` accepts, skipping the others. */
  async take(wanted: (item: T) => boolean = () => true): Promise<T> {
    for (;;) {
      while (this.#taken < this.all.length) {
        const item = this.all[this.#taken++] as T;
        if (wanted(item)) return item;
      }
      if (this.#ended) throw new Error(`Ended without what was expected, after ${JSON.stringify(this.all)}`);
      await new Promise<void>((resolve) => (this.#wake = resolve));
    }
  }
}
