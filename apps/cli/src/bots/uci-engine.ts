import type { BoardView } from '@agent-arena/rules';
import type { LoadedBot } from './bot-file.ts';
import type { EngineProcess } from './engine-process.ts';
import { Resignation, startEngine, type EngineOptions, type Mover } from './engine.ts';

/** A chess engine that speaks the Universal Chess Interface. */
export function uciEngine(command: string, options: EngineOptions): Promise<LoadedBot> {
  return startEngine(command, { name: 'UCI', greet, fallback: ({ legal }) => legal?.[0] }, options);
}

async function greet(engine: EngineProcess): Promise<Mover> {
  engine.send('uci');
  await engine.expect(/^uciok\b/);
  let lastMatch: string | undefined;

  return async ({ matchId, view, signal }, thinkMs) => {
    if (matchId !== lastMatch) {
      lastMatch = matchId;
      engine.send('ucinewgame');
      engine.send('isready');
      await engine.expect(/^readyok\b/);
    }
    signal.throwIfAborted();
    // The engine is sent the moves rather than the FEN, so that it sees repetitions coming.
    const { moves } = view as BoardView;
    engine.send(moves.length > 0 ? `position startpos moves ${moves.join(' ')}` : 'position startpos');
    engine.send(`go movetime ${thinkMs}`);

    const stop = (): void => engine.send('stop');
    const overdue = setTimeout(stop, thinkMs * 1.25 + 50);
    signal.addEventListener('abort', stop);
    try {
      const [, move = ''] = await engine.expect(/^bestmove\s+(\S+)/);
      if (['resign', '(none)', '0000'].includes(move)) throw new Resignation();
      return move.toLowerCase();
    } finally {
      clearTimeout(overdue);
      signal.removeEventListener('abort', stop);
    }
  };
}
