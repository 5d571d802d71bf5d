/** One frame or line. The largest honest message is a few hundred bytes. */
export const MAX_MESSAGE_BYTES = 16 * 1024;
/** Counts what advances no match. Moves are bounded by the turns and by `MAX_EARLY_MOVES`. */
export const MESSAGES_PER_SECOND = 200;
/** Enough to pipe in one side of a long game of chess. */
export const MAX_EARLY_MOVES = 128;
export const JOIN_SEC = 30;
/** To sign in, and again to open a session. Long enough to type a passphrase. */
export const SSH_HANDSHAKE_SEC = 30;
/** A client offers every key it has, and tries the right one twice. */
export const SSH_AUTH_TRIES = 12;
export const SSH_SESSIONS = 8;

export const TOO_LARGE = `A message may be ${MAX_MESSAGE_BYTES} bytes at most.`;
