/** Thrown in place of a move by an engine that gives up. It is a loss, not a fault. */
export class Resignation extends Error {}
