import { parse } from 'node:path';
import type { AnyTurn, LoadedBot } from './bot-file.ts';
import { EngineProcess } from './engine-process.ts';

/** Engines that load a network take a while. */
const GREETING_MS = 60_000;
/** This much of every turn is left for the move to reach the arena. */
const TRAVEL_MS = 500;

export interface EngineOptions {
  moveTimeMs: number;
  warn(message: string): void;
}

/** Thinks for about `thinkMs`, and gives a move. */
export type Mover = (turn: AnyTurn, thinkMs: number) => Promise<string>;

export interface Protocol {
  name: string;

  /** Readies a new process. */
  greet(engine: EngineProcess): Promise<Mover>;
  /** What to play when the engine overruns, rather than forfeit. */
  fallback(turn: AnyTurn): unknown;
}

/** Starts an engine and gives it one turn at a time. One that died or overran is started again. */
export async function startEngine(
  command: string,
  protocol: Protocol,
  options: EngineOptions,
): Promise<LoadedBot> {
  let engine = new EngineProcess(command);
  const silence = setTimeout(() => engine.end(`does not answer in ${protocol.name}`), GREETING_MS);
  let move = await greet().finally(() => clearTimeout(silence));
  let queue: Promise<unknown> = Promise.resolve();
  let closed = false;

  async function greet(): Promise<Mover> {
    try {
      return await protocol.greet(engine);
    } catch (error) {
      engine.end('failed to start');
      throw error;
    }
  }

  async function think(turn: AnyTurn): Promise<unknown> {
    turn.signal.throwIfAborted();
    if (closed) throw new Error('The engine is closed');
    const left = turn.deadline.getTime() - Date.now();
    const allowed = Math.max(left - TRAVEL_MS, left * 0.75);
    const overrun = AbortSignal.timeout(Math.max(0, Math.floor(allowed)));
    const halt = (): void => engine.end('ran out of time');
    overrun.addEventListener('abort', halt);
    try {
      if (!engine.alive) {
        engine = new EngineProcess(command);
        move = await greet();
      }
      return await move(turn, Math.max(1, Math.floor(Math.min(options.moveTimeMs, allowed / 2))));
    } catch (error) {
      if (!overrun.aborted || turn.signal.aborted) throw error;
      const fallback = protocol.fallback(turn);
      options.warn(`${engine.program} ran out of time. Playing ${String(fallback)}, and restarting it.`);
      return fallback;
    } finally {
      overrun.removeEventListener('abort', halt);
    }
  }

  return {
    name: parse(engine.program).name,

    choose(turn) {
      const chosen = queue.then(() => think(turn));
      queue = chosen.catch(() => undefined);
      return chosen;
    },
    close() {
      closed = true;
      engine.end('was closed');
    },
  };
}

/** Thrown in place of a move by an engine that gives up. It is a loss, not a fault. */
export class Resignation extends Error {}
