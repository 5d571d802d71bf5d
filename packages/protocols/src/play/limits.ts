/** Limits one frame or line. The largest valid message is a few hundred bytes. */
export const MAX_MESSAGE_BYTES = 16 * 1024;
/** Limits the messages that advance no match. Moves are bounded by the turns and by `MAX_EARLY_MOVES`. */
export const MESSAGES_PER_SECOND = 200;
/** This is enough to pipe in one side of a long game of chess. */
export const MAX_EARLY_MOVES = 128;
export const JOIN_SEC = 30;
/** The time to sign in, and again to open a session. It is long enough to type a passphrase. */
export const SSH_HANDSHAKE_SEC = 30;
/** A client offers every key it has, and tries the right one twice. */
export const SSH_AUTH_TRIES = 12;
export const SSH_SESSIONS = 8;

export const TOO_LARGE = `A message may be ${MAX_MESSAGE_BYTES} bytes at most.`;
