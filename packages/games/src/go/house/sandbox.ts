import type { Cells, Grid } from '../grid.ts';

/** Black is 1 and White is -1, so that negating a colour gives the other and sums give a score. */
export const colourOf = (mark: string): number => (mark === 'X' ? 1 : mark === 'O' ? -1 : 0);

export class Spot {
  readonly index: number;
  neighbours: Spot[] = [];
  diagonals: Spot[] = [];
  colour = 0;
  /** Its place in the list of empty spots. */
  slot = 0;
  /** A group is a ring of stones, and its head keeps the counts below. */
  head: Spot = this;
  next: Spot = this;
  stones = 0;
  /** Liberties are counted once for each stone that they touch. Their sums show when all of them are the same point. */
  touches = 0;
  sum = 0;
  squares = 0;

  constructor(index: number) {
    this.index = index;
  }

  get inAtari(): boolean {
    const { head } = this;
    return head.touches * head.squares === head.sum * head.sum;
  }

  countLiberty({ index }: Spot, change: number): void {
    const { head } = this;
    head.touches += change;
    head.sum += change * index;
    head.squares += change * index * index;
  }
}

function join(kept: Spot, added: Spot): void {
  if (kept.stones < added.stones) return join(added, kept);
  kept.stones += added.stones;
  kept.touches += added.touches;
  kept.sum += added.sum;
  kept.squares += added.squares;
  for (let stone = added; stone.head !== kept; stone = stone.next) stone.head = kept;
  const { next } = kept;
  kept.next = added.next;
  added.next = next;
}

/** A board that changes in place, for playouts. It knows only simple ko. */
export class Sandbox {
  readonly spots: Spot[];
  empty: Spot[] = [];
  last: Spot | undefined;
  /** The colour that first played each point since `load`. */
  readonly firstPlayed: Int8Array;
  private ko: Spot | undefined;

  constructor({ points }: Grid) {
    this.spots = points.map(({ index }) => new Spot(index));
    this.firstPlayed = new Int8Array(points.length);
    for (const spot of this.spots) {
      spot.neighbours = points[spot.index]?.neighbours.flatMap(({ index }) => this.spots[index] ?? []) ?? [];
      spot.diagonals = points[spot.index]?.diagonals.flatMap(({ index }) => this.spots[index] ?? []) ?? [];
    }
  }

  load(cells: Cells): void {
    this.empty = this.spots.slice();
    for (const spot of this.spots) {
      spot.colour = 0;
      spot.slot = spot.index;
    }
    for (const spot of this.spots) {
      const colour = colourOf(cells.charAt(spot.index));
      if (colour) this.play(spot, colour);
    }
    this.firstPlayed.fill(0);
    this.pass();
  }

  allows(spot: Spot, colour: number): boolean {
    if (spot.colour || spot === this.ko) return false;
    for (const near of spot.neighbours)
      if (!near.colour || (near.colour === colour) !== near.inAtari) return true;
    return false;
  }

  lastLiberty({ head }: Spot): Spot | undefined {
    return head.inAtari ? this.spots[head.sum / head.touches] : undefined;
  }

  pass(): void {
    this.last = this.ko = undefined;
  }

  play(spot: Spot, colour: number): void {
    const moved = this.empty.pop();
    if (moved && moved !== spot) {
      moved.slot = spot.slot;
      this.empty[spot.slot] = moved;
    }
    this.firstPlayed[spot.index] ||= colour;
    this.last = spot.head = spot.next = spot;
    spot.colour = colour;
    spot.stones = 1;
    spot.touches = spot.sum = spot.squares = 0;
    for (const near of spot.neighbours) {
      if (near.colour) near.countLiberty(spot, -1);
      else spot.countLiberty(near, 1);
    }
    const free = this.empty.length;
    for (const near of spot.neighbours) {
      if (near.colour === colour && near.head !== spot.head) join(near.head, spot.head);
      else if (near.colour === -colour && near.head.touches === 0) this.capture(near.head);
    }
    const isKo = this.empty.length === free + 1 && spot.head.stones === 1 && spot.inAtari;
    this.ko = isKo ? this.empty[free] : undefined;
  }

  private capture(head: Spot): void {
    const taker = -head.colour;
    for (let stone = head; stone.colour; stone = stone.next) {
      stone.colour = 0;
      stone.slot = this.empty.push(stone) - 1;
      for (const near of stone.neighbours) if (near.colour === taker) near.countLiberty(stone, 1);
    }
  }
}
