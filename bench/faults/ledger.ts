export interface Acknowledged {
  matchId: string;
  seat: number;
  /** Null on /play, which has no turn ids. Its bots play a game in which no move comes twice. */
  turn: number | null;
  move: unknown;
  door: string;
}

/** What the bots were told, kept outside the arena. */
export class Ledger {
  readonly moves: Acknowledged[] = [];
  /** Every match that a bot has heard of. */
  readonly matches = new Set<string>();
  /** As "match seat": the only forfeits that may be in the log. */
  readonly resignations = new Set<string>();
  /** Answers that a correct client should never get. */
  readonly surprises: string[] = [];
  retries = 0;
}
