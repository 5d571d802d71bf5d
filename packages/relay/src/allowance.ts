/** So many uses for each address in each second of the clock. It remembers only the current second. */
export class Allowance {
  readonly #used = new Map<string, number>();
  #second = 0;

  constructor(
    private readonly perSecond: number,
    private readonly now: () => number,
  ) {}

  /** False if the address has none left. */
  take(address: string): boolean {
    const second = Math.floor(this.now() / 1000);
    if (second !== this.#second) this.#used.clear();
    this.#second = second;
    const used = (this.#used.get(address) ?? 0) + 1;
    this.#used.set(address, used);
    return used <= this.perSecond;
  }
}
