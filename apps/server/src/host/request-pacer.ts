const PER_TURN = 4;
/** Beyond this many waiting requests, new ones are served at once. That slows the reading of further requests. */
const MAX_WAITING = 10_000;

/**
 * Lets a few requests through in each turn of the event loop, in order. Node accepts only one new connection a
 * turn, so a server that served all that was ready in one would keep newcomers out for as long as it was busy.
 */
export class RequestPacer {
  readonly #waiting: (() => void)[] = [];
  #passed = 0;

  enter(proceed: () => void): void {
    this.#waiting.push(proceed);
    this.#admit();
  }

  #admit(): void {
    while (this.#waiting.length > (this.#passed < PER_TURN ? 0 : MAX_WAITING)) {
      if (this.#passed++ === 0) setImmediate(() => this.#nextTurn());
      this.#waiting.shift()?.();
    }
  }

  #nextTurn(): void {
    this.#passed = 0;
    this.#admit();
  }
}
