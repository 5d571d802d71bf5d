import type { Services } from '@agent-arena/api';
import type { Channel, Match } from '@agent-arena/core';

/** What the connections of both transports share. */
export interface PlayContext {
  services: Services;
  queueWaitSec: number;
  claims: SeatClaims;
}

/** Records which seats the connections hold, so that no two connections play one seat. */
export class SeatClaims {
  /**
   * The node whose connection took each agent's seat. A seat stays here after its connection closes, so that
   * nobody resumes a match about to be forfeited.
   */
  readonly #taken = new WeakMap<Match, Map<string, number>>();
  readonly #resumed: Channel<{ matchId: string; agentId: string; node: number }>;

  constructor(private readonly services: Services) {
    this.#resumed = services.runtime.cluster.channel('seat');
    this.#resumed.subscribe(({ matchId, agentId, node }) => {
      const match = services.runner.inMemory(matchId);
      if (match) this.#takers(match).set(agentId, node);
    });
  }

  /** Returns false if another connection to this node has the seat. */
  claim(match: Match, agentId: string): boolean {
    const { node } = this.services.runtime.cluster;
    if (this.#takers(match).get(agentId) === node) return false;
    if (this.#nodeOf(match, agentId) !== node) this.#resumed.publish({ matchId: match.id, agentId, node });
    this.#takers(match).set(agentId, node);
    return true;
  }

  /** Claims a seat whose connection was to a node that has since stopped, if there is one. */
  async resume(agentId: string, game: string): Promise<Match | undefined> {
    const { matchRequests, runner, runtime } = this.services;
    if (runtime.cluster.pollingOnly) await runner.level();
    for (const match of matchRequests.boundMatches(agentId, game)) {
      if (await runtime.cluster.isServing(this.#nodeOf(match, agentId))) continue;
      // The message about the last move may have been lost with that node.
      await runner.find(match.id);
      if (!match.result && this.claim(match, agentId)) return match;
    }
    return undefined;
  }

  #nodeOf(match: Match, agentId: string): number | undefined {
    return this.#takers(match).get(agentId) ?? match.row.seats[match.seatOf(agentId)]?.node;
  }

  #takers(match: Match): Map<string, number> {
    const takers = this.#taken.get(match) ?? new Map<string, number>();
    this.#taken.set(match, takers);
    return takers;
  }
}
