import type { Services } from '@agent-arena/api';
import type { Match } from '@agent-arena/core';

/** What the connections of all transports share: which seats they hold. */
export class Hall {
  /** A seat stays here after its connection closes, so that nobody resumes a match about to be forfeited. */
  readonly #taken = new WeakMap<Match, Set<string>>();
  readonly #openedAt: number;

  constructor(
    readonly services: Services,
    readonly queueWaitSec: number,
  ) {
    this.#openedAt = services.runtime.clock.now();
  }

  /** False if another connection has the seat. */
  claim(match: Match, agentId: string): boolean {
    const agents = this.#taken.get(match) ?? new Set();
    if (agents.has(agentId)) return false;
    this.#taken.set(match, agents.add(agentId));
    return true;
  }

  /** A match that lost its connection to a restart. One that began since then has its own, here or elsewhere. */
  interrupted(agentId: string, game: string): Match | undefined {
    return this.services.desk
      .boundMatches(agentId, game)
      .find((match) => match.row.startedAt <= this.#openedAt && !this.#taken.get(match)?.has(agentId));
  }
}
