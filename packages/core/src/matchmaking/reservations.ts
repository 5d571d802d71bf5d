import type { Cancel } from '../runtime/clock.ts';
import type { Candidate } from './pairing.ts';

export interface ScheduledMatch {
  matchId: string;
  /** In seat order. */
  agentIds: string[];
}

/** The agents of one game that tournaments have reserved, and the matches that they are due to play. */
export class Reservations {
  readonly #groups = new Set<string[]>();
  readonly #scheduled = new Map<string, ScheduledMatch>();

  reserve(agentIds: string[]): Cancel {
    this.#groups.add(agentIds);
    return () => void this.#groups.delete(agentIds);
  }

  schedule(scheduled: ScheduledMatch): Cancel {
    this.#scheduled.set(scheduled.matchId, scheduled);
    return () => this.unschedule(scheduled.matchId);
  }

  unschedule(matchId: string): void {
    this.#scheduled.delete(matchId);
  }

  /** Splits candidates into those who may be paired as usual, and tables for scheduled matches that can begin. */
  sort<W extends Candidate>(candidates: W[]): { free: W[]; ready: { matchId: string; table: W[] }[] } {
    const reserved = new Set([...this.#groups].flat());
    const isClaimed = ({ agentId, opponentId }: W): boolean => opponentId === null && reserved.has(agentId);
    let claimed = candidates.filter(isClaimed);
    const ready = [...this.#scheduled.values()].flatMap(({ matchId, agentIds }) => {
      const table = agentIds.flatMap((id) => claimed.find(({ agentId }) => agentId === id) ?? []);
      if (table.length < agentIds.length) return [];
      claimed = claimed.filter((candidate) => !table.includes(candidate));
      return { matchId, table };
    });
    return { free: candidates.filter((candidate) => !isClaimed(candidate)), ready };
  }
}
