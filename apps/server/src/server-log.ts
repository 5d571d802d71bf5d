import { destination, multistream, pino, type Logger } from 'pino';

const FLUSH_MS = 100;
const MAX_UNWRITTEN_BYTES = 16 * 1024 * 1024;

/**
 * Logs JSON lines to standard error, and to `file` if given. Lines are written in batches off the main thread, so a
 * stuck reader stalls no match.
 */
export function serverLog(level: string, file?: string): Logger {
  const stderr = destination({
    dest: 2,
    sync: false,
    minLength: 8192,
    maxLength: MAX_UNWRITTEN_BYTES,
    periodicFlush: FLUSH_MS,
  });
  if (!file) return pino({ level }, stderr);
  const streams = [stderr, destination({ dest: file, mkdir: true, sync: true })];
  return pino({ level }, multistream(streams.map((stream) => ({ level, stream }))));
}
