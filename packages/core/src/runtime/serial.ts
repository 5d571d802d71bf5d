const ignore = (): void => undefined;

/** Runs tasks one after another. A task that fails does not stop the next. */
export class Serial {
  #tail: Promise<void> = Promise.resolve();

  run<T>(task: () => Promise<T>): Promise<T> {
    const result = this.#tail.then(task);
    this.#tail = result.then(ignore, ignore);
    return result;
  }
}

/** Wraps `task` so that runs never overlap, and all who ask during one run share the next. */
export function coalesced<T>(task: () => Promise<T>): () => Promise<T> {
  const serial = new Serial();
  let next: Promise<T> | undefined;
  return () =>
    (next ??= serial.run(() => {
      next = undefined;
      return task();
    }));
}
