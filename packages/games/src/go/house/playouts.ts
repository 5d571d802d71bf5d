import type { Random } from '@agent-arena/rules';
import type { Cells, Grid } from '../grid.ts';
import { Sandbox, type Spot } from './sandbox.ts';

/** A point that `colour` surrounds, and that the other side's diagonal stones do not make false. */
export function isEye(spot: Spot, colour: number): boolean {
  for (const near of spot.neighbours) if (near.colour !== colour || near.inAtari) return false;
  let flaws = spot.diagonals.length < 4 ? 1 : 0;
  for (const corner of spot.diagonals) if (corner.colour === -colour) flaws++;
  return flaws < 2;
}

/** How many stones a move would leave in atari without capturing. */
function stonesGivenAway(spot: Spot, colour: number): number {
  let liberty: Spot | undefined;
  for (const near of spot.neighbours) {
    if (!near.colour) {
      if (liberty) return 0;
      liberty = near;
    } else if (near.colour === colour ? near.head.touches > 7 : near.inAtari) return 0;
  }
  let stones = 1;
  const heads: Spot[] = [];
  for (const { colour: found, head } of spot.neighbours) {
    if (found !== colour || heads.includes(head)) continue;
    heads.push(head);
    stones += head.stones;
    for (let left = head.stones, stone = head; left > 0; left--, stone = stone.next) {
      for (const near of stone.neighbours) {
        if (near.colour || near === spot || near === liberty) continue;
        if (liberty) return 0;
        liberty = near;
      }
    }
  }
  return stones;
}

/** Captures the last stone played, or runs from its atari. */
function reflex(box: Sandbox, colour: number): Spot | undefined {
  if (!box.last) return undefined;
  const capture = box.lastLiberty(box.last);
  if (capture && box.allows(capture, colour)) return capture;
  for (const near of box.last.neighbours) {
    const escape = near.colour === colour ? box.lastLiberty(near) : undefined;
    if (escape && box.allows(escape, colour) && !stonesGivenAway(escape, colour)) return escape;
  }
  return undefined;
}

function anyMove(box: Sandbox, colour: number, random: Random): Spot | undefined {
  const { empty } = box;
  const start = Math.floor(random() * empty.length);
  for (let step = 0; step < empty.length; step++) {
    const spot = empty[(start + step) % empty.length];
    // Small sacrifices kill eye shapes; large ones only break a seki.
    if (spot && !isEye(spot, colour) && box.allows(spot, colour) && stonesGivenAway(spot, colour) < 6)
      return spot;
  }
  return undefined;
}

export function playOut(box: Sandbox, first: number, random: Random): void {
  // The bound ends cycles that simple ko does not.
  for (let left = 3 * box.spots.length, passes = 0, colour = first; left > 0 && passes < 2; left--) {
    const spot = (random() < 0.9 ? reflex(box, colour) : undefined) ?? anyMove(box, colour, random);
    if (spot) box.play(spot, colour);
    else box.pass();
    passes = spot ? 0 : passes + 1;
    colour = -colour;
  }
}

/** Whose point this is once a playout has left only eyes and shared liberties. */
export function ownerOf(spot: Spot): number {
  if (spot.colour) return spot.colour;
  let around = 0;
  for (const near of spot.neighbours) around += near.colour;
  return Math.abs(around) === spot.neighbours.length ? Math.sign(around) : 0;
}

/** For each point, from 1 when it always ends up with `colour`, who is to move, to -1 when it never does. */
export function estimateOwnership(
  grid: Grid,
  cells: Cells,
  colour: number,
  playouts: number,
  random: Random,
): number[] {
  const box = new Sandbox(grid);
  let totals = box.spots.map(() => 0);
  for (let round = 0; round < playouts; round++) {
    box.load(cells);
    playOut(box, colour, random);
    totals = box.spots.map((spot) => (totals[spot.index] ?? 0) + ownerOf(spot) * colour);
  }
  return totals.map((total) => total / playouts);
}
