/** The relay or the mint did not do what it was asked. Asking again later may work. */
export class Away extends Error {}

/** How long the relay or the mint may take to answer. */
export const ANSWER_MS = 10_000;
