import { ArenaError, toArenaError, type Cancel, type Match, type Runtime } from '@agent-arena/core';
import { helloMessage, resultMessage, stateMessage } from './outgoing.ts';

/** The connection, as its seat needs it. */
export interface Occupant {
  /** Moves that wait for their turn, oldest first. */
  readonly moves: unknown[];
  readonly inputEnded: boolean;
  send(message: string): void;
  /** An error after which play goes on. */
  complain(error: string): void;
  finish(result: string): void;
  /** The arena's own failure, for which nobody forfeits. */
  abandon(error: string): void;
}

const CLOSED = 'forfeit: connection closed';
const RETRY_MS = 1000;

/** One connection's place in one match: tells it each state, and plays its moves in turn. */
export class Seat {
  #told: number | null = null;
  #answered: number | null = null;
  #stopListening: Cancel | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly match: Match,
    private readonly index: number,
    private readonly occupant: Occupant,
  ) {}

  take(): void {
    this.match.attend();
    this.#stopListening = this.match.follow(({ type }) => {
      // A second state for one turn would draw a second move from most bots.
      if (type !== 'extension' || this.match.result) this.#tell();
    });
    this.occupant.send(helloMessage(this.match, this.index));
    this.#tell();
  }

  /** Answers the open turn, if there is one and something to answer it with. */
  play(): void {
    const turn = this.#turn;
    if (turn === null || turn === this.#answered || !this.#stopListening) return;
    const { moves, inputEnded } = this.occupant;
    if (moves.length === 0 && !inputEnded) return;
    this.#answered = turn;
    if (moves.length === 0) return this.#forfeit(CLOSED);
    const move = moves.shift();
    if (move === 'resign') return this.#forfeit('resigned');
    this.#store(
      () => this.match.move({ seat: this.index, move, turn }),
      (refusal) => this.#refused(turn, refusal),
    );
  }

  leave({ forfeit }: { forfeit: boolean }): void {
    this.#stopListening?.();
    this.#stopListening = undefined;
    if (forfeit && !this.match.result) this.#forfeit(CLOSED);
  }

  get #turn(): number | null {
    return this.match.position.turns[this.index] ?? null;
  }

  #tell(): void {
    const { match, index, occupant } = this;
    if (match.result) return occupant.finish(resultMessage(match, match.result, index));
    const turn = this.#turn;
    // Where both move at once, the other's move leaves this turn as it was.
    if (turn !== null && turn === this.#told) return;
    this.#told = turn;
    occupant.send(stateMessage(match, index));
    this.play();
  }

  #refused(turn: number, { code, message }: ArenaError): void {
    if (this.match.result) return;
    if (code === 'INVALID_MOVE' && this.match.legal(this.index))
      return this.#forfeit('forfeit: illegal move');
    this.occupant.complain(message);
    if (this.#answered === turn) this.#answered = null;
    this.play();
  }

  #forfeit(reason: string): void {
    this.#store(() => this.match.forfeit(this.index, reason));
  }

  /** As background work, which a server that is shutting down no longer starts. */
  #store(write: () => Promise<unknown>, refused?: (refusal: ArenaError) => void): void {
    const { background, clock, log } = this.runtime;
    const attempt = (): Promise<void> =>
      background.run('store a move', () =>
        write().catch((error: unknown) => {
          if (error instanceof ArenaError) return refused?.(error);
          const { code, message } = toArenaError(error, log);
          if (code === 'UNAVAILABLE') clock.after(RETRY_MS, attempt);
          else this.occupant.abandon(message);
        }),
      );
    void attempt();
  }
}
