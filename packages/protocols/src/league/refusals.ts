import { hashKey, type Core } from '@agent-arena/core';
import * as leagueRows from './queries.ts';
import type { RefusalRow } from './queries.ts';

/** A registration that was turned down. The name and the reason are public, so they must hold no address or token. */
export type Refusal = Pick<RefusalRow, 'role' | 'name' | 'endpoint' | 'reason'>;

/** Anybody can cause a refusal, so a league keeps only its newest. */
const KEPT = 50;

/** Refused registrations, which the operator would otherwise never hear of. */
export class Refusals {
  constructor(private readonly core: Core) {}

  /** Newest first. */
  of(leagueId: string): Promise<RefusalRow[]> {
    return leagueRows.refusals(this.core.runtime.db, leagueId);
  }

  /** A refusal that repeats an earlier one is counted, and not logged again. */
  async record(leagueId: string, { role, name, endpoint, reason }: Refusal): Promise<void> {
    const { db, clock, log } = this.core.runtime;
    const digest = hashKey(JSON.stringify([role, name, endpoint, reason]));
    const row = { tournamentId: leagueId, digest, role, name, endpoint, reason, at: clock.now() };
    if ((await leagueRows.addRefusal(db, row, KEPT)) === 1)
      log.warn({ league: leagueId, role, applicant: name, reason }, 'A league registration was refused');
    this.core.tournaments.changed.emit(leagueId);
  }
}
