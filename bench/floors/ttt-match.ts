import { CELLS, freeCells, winningLine } from '../../packages/games/src/ttt/grid.ts';
import type { Mark } from '../../packages/rules/src/diagram.ts';

const MOVE_MS = 15_000;

export interface Seat {
  name: string;
  send(message: { type: string; [field: string]: unknown }): void;
}

/** The arena's rules, clock and `/play` messages, with nothing stored or rated. */
export class TttMatch {
  readonly #board: Mark[] = CELLS.map(() => '.');
  readonly #moves: string[] = [];
  #legal: string[] = [...CELLS];
  #timer: NodeJS.Timeout | undefined;

  constructor(
    matchId: string,
    private readonly seats: Seat[],
    private readonly onEnd?: () => void,
  ) {
    for (const [player, seat] of seats.entries())
      seat.send({ type: 'hello', player, game: 'ttt', opponent: seats[1 - player]?.name, matchId });
    this.#openPly();
  }

  move(player: number, move: unknown): void {
    if (player !== this.#moves.length % 2 || typeof move !== 'string' || !this.#legal.includes(move))
      return this.forfeit(player, 'illegal move');
    this.#board[Number(move)] = player === 0 ? 'X' : 'O';
    this.#moves.push(move);
    this.#legal = freeCells(this.#board);
    const line = winningLine(this.#board);
    if (line) this.#end(player, line);
    else if (this.#legal.length === 0) this.#end(-1);
    else this.#openPly();
  }

  forfeit(player: number, cause: string): void {
    if (this.#legal.length > 0) this.#end(1 - player, undefined, `forfeit: ${cause}`);
  }

  #observation(line?: readonly number[]): object {
    return {
      board: this.#board,
      ...(line && { line }),
      toMove: this.#moves.length % 2,
      legal: this.#legal,
      moves: this.#moves,
    };
  }

  #openPly(): void {
    if (this.#timer) this.#timer.refresh();
    else this.#timer = setTimeout(() => this.forfeit(this.#moves.length % 2, 'move timeout'), MOVE_MS);
    const observation = this.#observation();
    const deadline = new Date(Date.now() + MOVE_MS).toISOString();
    for (const [player, seat] of this.seats.entries())
      seat.send({ type: 'state', observation, yourTurn: player === this.#moves.length % 2, deadline });
  }

  #end(winner: number, line?: readonly number[], reason?: string): void {
    clearTimeout(this.#timer);
    this.#legal = [];
    const observation = this.#observation(line);
    for (const [player, seat] of this.seats.entries()) {
      const outcome = winner < 0 ? 'draw' : winner === player ? 'win' : 'loss';
      seat.send({ type: 'result', winner, outcome, rating: 1500, ...(reason && { reason }), observation });
    }
    this.onEnd?.();
  }
}
