import {
  gameOf,
  SlidingWindow,
  toArenaError,
  type Agent,
  type ArenaError,
  type Cancel,
  type Match,
} from '@agent-arena/core';
import { readJoin, readMessage, type Join } from './incoming.ts';
import { JOIN_SEC, MAX_EARLY_MOVES, MESSAGES_PER_SECOND } from './limits.ts';
import { errorMessage, queuedMessage } from './outgoing.ts';
import type { PlayContext } from './seat-claims.ts';
import { Seat, type SeatClient } from './seat.ts';

const LEAVING_SEC = 0.1;

export type Ending = 'result' | 'error' | 'shutdown';

/** A WebSocket or an SSH channel. Both calls must be harmless once it has closed. */
export interface Transport {
  send(message: string): void;
  close(ending: Ending): void;
}

/** Speaks the protocol on one connection, from its join to its result. */
export class Session implements SeatClient {
  readonly moves: unknown[] = [];
  inputEnded = false;
  #phase: 'new' | 'joined' | 'queued' | 'over' = 'new';
  /** What the query or the command gave, for a join message to complete. */
  #preset: Partial<Join> = {};
  #seat: Seat | undefined;
  #forfeits = true;
  #stopTimer: Cancel | undefined;
  #leaveQueue: Cancel | undefined;
  readonly #noise = new SlidingWindow(MESSAGES_PER_SECOND);

  constructor(
    private readonly play: PlayContext,
    private readonly agent: Agent,
    private readonly transport: Transport,
  ) {}

  open(preset: Record<string, unknown>): void {
    const read = readJoin(preset);
    if (read.type === 'unreadable') return this.fail(read.why);
    if (read.type === 'join') this.#preset = read.join;
    if (read.type === 'join' && read.join.game) return this.#join(read.join);
    this.#after(JOIN_SEC, () => this.fail(`No join message came within ${JOIN_SEC} s.`));
  }

  receive(text: string): void {
    if (this.#phase === 'over') return;
    const message = readMessage(text);
    if (message.type === 'move') this.#move(message.move);
    else if (message.type === 'blank') this.countNoise();
    else if (message.type === 'unreadable') this.sendError(message.why);
    else if (this.#phase === 'new') this.#join({ ...this.#preset, ...message.join });
    else this.sendError('You have joined already. A connection plays one match.');
  }

  /** The peer will send no more, but still reads. */
  endInput(): void {
    this.inputEnded = true;
    if (this.#phase === 'new') this.fail('The input ended before a join message.');
    else this.#seat?.play();
  }

  /** Counts a message that advances no match. */
  countNoise(): void {
    if (this.#noise.take(this.play.services.runtime.clock.now()) > 0)
      this.fail(`A connection may send ${MESSAGES_PER_SECOND} messages a second, apart from its moves.`);
  }

  send(message: string): void {
    if (this.#phase !== 'over') this.transport.send(message);
  }

  sendError(error: string): void {
    this.send(errorMessage(error));
    this.countNoise();
  }

  finish(result: string): void {
    this.#end(result, 'result');
  }

  fail(error: string): void {
    this.#end(errorMessage(error), 'error');
  }

  abandon(error: string, ending: Ending = 'error'): void {
    this.#forfeits = false;
    this.#end(errorMessage(error), ending);
  }

  /** Ends a connection whose key has stopped working. A ban forfeits the match by itself, with its own reason. */
  revoke({ code, message }: ArenaError): void {
    if (code === 'BANNED') this.abandon(message);
    else this.fail(message);
  }

  shutDown(): void {
    this.abandon('The arena is shutting down. Connect again for the same game to resume.', 'shutdown');
  }

  /** The connection is gone. */
  closed(): void {
    if (this.#phase === 'over') return;
    this.#phase = 'over';
    this.#stopTimer?.();
    this.#leaveQueue?.();
    this.#seat?.leave({ forfeit: this.#forfeits });
  }

  #end(message: string, ending: Ending): void {
    if (this.#phase === 'over') return;
    this.closed();
    this.transport.send(message);
    this.transport.close(ending);
  }

  #move(move: unknown): void {
    this.moves.push(move);
    this.#seat?.play();
    if (this.moves.length > MAX_EARLY_MOVES)
      this.fail(`At most ${MAX_EARLY_MOVES} moves may wait for their turn.`);
  }

  #join(join: Join): void {
    this.#phase = 'joined';
    this.#after(this.play.queueWaitSec, () => this.#stopWaiting());
    this.#inBackground(() => this.#seek(join));
  }

  #inBackground(step: () => Promise<void>): void {
    const { background, log } = this.play.services.runtime;
    void background.run('join a game', () =>
      step().catch((error: unknown) => this.fail(toArenaError(error, log).message)),
    );
  }

  async #seek(join: Join): Promise<void> {
    const { play, agent } = this;
    const { catalog, runner, matchRequests } = play.services;
    const { id, seats } = gameOf(catalog, join.game);
    if (seats.min !== 2) return this.fail(`${id} is not a game for two. Play it on the native API.`);
    const interrupted = await play.claims.resume(agent.id, id);
    if (interrupted) return this.#takeSeat(interrupted);

    const announce = (): void => {
      if (this.#phase !== 'joined') return;
      this.#phase = 'queued';
      this.send(queuedMessage(id));
    };
    const claimSeat = async (matchId: string): Promise<void> => {
      const match = runner.inMemory(matchId) ?? (await runner.load(matchId));
      announce();
      if (play.claims.claim(match, agent.id)) this.#takeSeat(match);
      else this.fail(`Another connection of yours is playing ${match.id}.`);
    };
    const leave = await matchRequests.seek(
      agent,
      { bound: true, ...join },
      {
        matched: (matchId) => this.#inBackground(() => claimSeat(matchId)),
        failed: ({ message }) => this.fail(message),
      },
    );
    if (this.#phase === 'over') return leave();
    this.#leaveQueue = leave;
    announce();
  }

  #takeSeat(match: Match): void {
    const { play, agent } = this;
    this.#stopTimer?.();
    this.#seat = new Seat(play.services.runtime, match, match.seatOf(agent.id), this);
    // The pairing was under way when the connection closed.
    if (this.#phase === 'over') this.#seat.leave({ forfeit: this.#forfeits });
    else this.#seat.take();
  }

  /**
   * Closes the connection only once no pairing can follow, because that would be a forfeit. During an outage it keeps
   * trying.
   */
  #stopWaiting(): void {
    const { queueWaitSec, services } = this.play;
    this.#leaveQueue?.();
    this.#leaveQueue = undefined;
    if (this.#phase === 'joined' || services.tickets.isLeaving(this.agent.id))
      this.#after(LEAVING_SEC, () => this.#stopWaiting());
    else this.fail(`No opponent came within ${queueWaitSec} s.`);
  }

  #after(seconds: number, task: () => void): void {
    this.#stopTimer?.();
    this.#stopTimer = this.play.services.runtime.clock.after(seconds * 1000, task);
  }
}
