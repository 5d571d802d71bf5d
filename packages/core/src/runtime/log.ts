type Write = (fields: object, message: string) => void;

/** Log only ids, counts and causes. Never log a key, a token, a body or a query string. */
export type Log = Record<'debug' | 'info' | 'warn' | 'error', Write>;

/** A log that adds `context` to every line. */
export function logAbout(log: Log, context: object): Log {
  const at =
    (level: keyof Log): Write =>
    (fields, message) =>
      log[level]({ ...context, ...fields }, message);
  return { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
}
