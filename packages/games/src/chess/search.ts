import { evaluate, worthOf } from './evaluate.ts';
import { candidateMoves, inCheck } from './moves.ts';
import type { Position } from './position.ts';
import { fromOf, promotionOf, toOf } from './squares.ts';

const MATE = 30_000;
const MAX_PLY = 48;
/** The most that a capture is thought to gain beyond the piece it takes. */
const CAPTURE_MARGIN = 200;
const MOVE_BITS = 17;
const MOVE_MASK = (1 << MOVE_BITS) - 1;

export interface Effort {
  depth: number;
  /** The budget counts positions and not time, so that the same position gives the same move on any machine. */
  nodes: number;
}

/** Alpha-beta with iterative deepening and quiescence. An instance searches for one move only. */
export class Search {
  private readonly position: Position;
  /** Hashes of the positions before the current one, oldest first. */
  private readonly trail: number[];
  private readonly bestMoves = new Map<number, number>();
  private readonly killers = new Int32Array(MAX_PLY);
  private nodesLeft = Infinity;

  constructor(position: Position, past: readonly number[]) {
    this.position = position;
    this.trail = [...past];
  }

  /** The best of these legal moves; of equals, the first. */
  best(legal: readonly number[], effort: Effort): number {
    let best = legal[0] ?? 0;
    for (let depth = 1; depth <= effort.depth && legal.length > 1; depth++) {
      let alpha = -MATE;
      for (const move of new Set([best, ...legal])) {
        const score = this.attempt(move, depth, 0, alpha, MATE) ?? -MATE;
        if (this.nodesLeft < 0) return best;
        if (score > alpha) [alpha, best] = [score, move];
      }
      if (Math.abs(alpha) >= MATE - depth) break;
      // The first pass is not counted, so that no budget can hide a mate in one.
      if (depth === 1) this.nodesLeft = effort.nodes;
    }
    return best;
  }

  /** What a move is worth to its player, or null if it is illegal. */
  private attempt(move: number, depth: number, ply: number, alpha: number, beta: number): number | null {
    const { position } = this;
    this.trail.push(position.hash);
    const memo = position.play(move);
    const score = inCheck(position, -position.turn) ? null : -this.value(depth - 1, ply + 1, -beta, -alpha);
    position.undo(move, memo);
    this.trail.pop();
    return score;
  }

  private value(depthLeft: number, ply: number, alpha: number, beta: number): number {
    const { position } = this;
    if (--this.nodesLeft < 0 || this.repeats()) return 0;
    if (ply >= MAX_PLY) return evaluate(position);
    const checked = inCheck(position, position.turn);
    if (position.quiet >= 100 && !checked) return 0;

    const depth = checked && depthLeft >= 0 ? depthLeft + 1 : depthLeft;
    const settling = depth <= 0 && !checked;
    const standing = settling ? evaluate(position) : -MATE;
    if (standing >= beta) return standing;
    alpha = Math.max(alpha, standing);

    let tried = 0;
    for (const move of this.ordered(candidateMoves(position, settling), ply)) {
      const gain = this.gain(move);
      if (settling && standing + gain + CAPTURE_MARGIN < alpha) continue;
      // A quiet move late in the order seldom matters: it gets a full search only if it scores well in a shallow one.
      const late = depth >= 3 && tried >= 4 && !gain && !checked;
      let score = late ? this.attempt(move, depth - 1, ply, alpha, alpha + 1) : MATE;
      if (score !== null && score > alpha) score = this.attempt(move, depth, ply, alpha, beta);
      if (score === null) continue;
      if (position.quiet >= 100 || this.nodesLeft < 0) return 0;
      tried++;
      if (score <= alpha) continue;
      alpha = score;
      if (depth > 0) this.bestMoves.set(position.hash, move);
      if (alpha < beta) continue;
      if (!gain) this.killers[ply] = move;
      break;
    }
    if (tried > 0 || settling) return alpha;
    return checked ? ply - MATE : 0;
  }

  /** A single repetition counts as a draw, because the side that gains by it could force another. */
  private repeats(): boolean {
    const { hash, quiet } = this.position;
    for (let back = 4; back <= Math.min(quiet, this.trail.length); back += 2)
      if (this.trail[this.trail.length - back] === hash) return true;
    return false;
  }

  private gain(move: number): number {
    return worthOf(this.position.at(toOf(move))) + worthOf(promotionOf(move));
  }

  /** The best move last time, then big captures by small pieces, then the last refutation at this ply. */
  private ordered(moves: number[], ply: number): number[] {
    const known = this.bestMoves.get(this.position.hash);
    const promise = (move: number): number => {
      if (move === known) return 4000;
      const gain = this.gain(move);
      return gain ? gain - Math.abs(this.position.at(fromOf(move))) : Number(move === this.killers[ply]);
    };
    const promising: number[] = [];
    const rest: number[] = [];
    for (const move of moves) {
      const rank = promise(move);
      if (rank) promising.push((rank << MOVE_BITS) | move);
      else rest.push(move);
    }
    return promising
      .sort((a, b) => b - a)
      .map((ranked) => ranked & MOVE_MASK)
      .concat(rest);
  }
}
