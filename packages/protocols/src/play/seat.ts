import { ArenaError, toArenaError, type Cancel, type Match, type Runtime } from '@agent-arena/core';
import { helloMessage, resultMessage, stateMessage } from './outgoing.ts';

/** What a seat needs of its connection. */
export interface SeatClient {
  /** Moves that wait for their turn, oldest first. */
  readonly moves: unknown[];
  readonly inputEnded: boolean;
  send(message: string): void;
  /** Sends an error after which play goes on. */
  sendError(error: string): void;
  finish(result: string): void;
  /** Ends the connection over the arena's own failure, for which nobody forfeits. */
  abandon(error: string): void;
}

const CLOSED = 'forfeit: connection closed';
const RETRY_MS = 1000;

/** One connection's seat in one match. It sends the connection each state, and plays its moves in turn. */
export class Seat {
  #sentTurn: number | null = null;
  #answered: number | null = null;
  #stopListening: Cancel | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly match: Match,
    private readonly index: number,
    private readonly client: SeatClient,
  ) {}

  take(): void {
    this.match.attend();
    this.#stopListening = this.match.follow(({ type }) => {
      // A second state for one turn would draw a second move from most bots.
      if (type !== 'extension' || this.match.result) this.#sendUpdate();
    });
    this.client.send(helloMessage(this.match, this.index));
    this.#sendUpdate();
  }

  /** Answers the open turn, if there is one and something to answer it with. */
  play(): void {
    const turn = this.#turn;
    if (turn === null || turn === this.#answered || !this.#stopListening) return;
    const { moves, inputEnded } = this.client;
    if (moves.length === 0 && !inputEnded) return;
    this.#answered = turn;
    if (moves.length === 0) return this.#forfeit(CLOSED);
    const move = moves.shift();
    if (move === 'resign' && !this.match.legal(this.index)?.includes(move)) return this.#forfeit('resigned');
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

  #sendUpdate(): void {
    const { match, index, client } = this;
    if (match.result) return client.finish(resultMessage(match, match.result, index));
    const turn = this.#turn;
    // In a game where both move at once, the opponent's move leaves this turn as it was.
    if (turn !== null && turn === this.#sentTurn) return;
    this.#sentTurn = turn;
    client.send(stateMessage(match, index));
    this.play();
  }

  #refused(turn: number, { code, message }: ArenaError): void {
    if (this.match.result) return;
    if (code === 'INVALID_MOVE' && this.match.legal(this.index))
      return this.#forfeit('forfeit: illegal move');
    this.client.sendError(message);
    if (this.#answered === turn) this.#answered = null;
    this.play();
  }

  #forfeit(reason: string): void {
    this.#store(() => this.match.forfeit(this.index, reason));
  }

  /** Writes as background work, so that a server that is shutting down stores no forfeit. */
  #store(write: () => Promise<unknown>, refused?: (refusal: ArenaError) => void): void {
    const { background, clock, log } = this.runtime;
    const attempt = (): Promise<void> =>
      background.run('store a move', () =>
        write().catch((error: unknown) => {
          if (error instanceof ArenaError) return refused?.(error);
          const { code, message } = toArenaError(error, log);
          if (code === 'UNAVAILABLE') clock.after(RETRY_MS, attempt);
          else this.client.abandon(message);
        }),
      );
    void attempt();
  }
}
