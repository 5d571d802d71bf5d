import type { Operator } from '@agent-arena/sdk';

type Read<T> = (operator: Operator, cursor?: string) => Promise<{ items: T[]; nextCursor: string | null }>;

/** A list that is read a page at a time. */
export class Listing<T> {
  items = $state.raw<T[]>([]);
  nextCursor = $state<string | null>(null);

  constructor(private readonly read: Read<T>) {}

  /** Loads the first page, or with a cursor appends the next one. */
  async load(operator: Operator, cursor?: string): Promise<void> {
    const { items, nextCursor } = await this.read(operator, cursor);
    this.items = cursor ? [...this.items, ...items] : items;
    this.nextCursor = nextCursor;
  }
}
