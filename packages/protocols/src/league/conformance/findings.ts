import { coalesced, type Core } from '@agent-arena/core';
import * as leagueRows from '../queries.ts';
import type { FindingRow } from '../queries.ts';

/** One way in which a message departed from the protocol. */
export interface Finding {
  /** Its type, such as GAME_JOIN_ACK. */
  message: string;
  /** A field, or an aspect such as "method". There are few of these, so a report stays short. */
  subject: string;
  found: string;
  expected: string;
}

const ROWS_AT_ONCE = 1000;

/**
 * Stores findings for the conformance reports. A player repeats its faults in every match, so they are counted and
 * batched.
 */
export class Findings {
  readonly #pending = new Map<string, FindingRow>();
  /** Resolves once all that has been noted is stored. */
  readonly flush = coalesced(async () => {
    const rows = [...this.#pending.values()];
    this.#pending.clear();
    for (let at = 0; at < rows.length; at += ROWS_AT_ONCE) {
      await leagueRows.addFindings(this.core.runtime.db, rows.slice(at, at + ROWS_AT_ONCE));
    }
    for (const id of new Set(rows.map(({ tournamentId }) => tournamentId)))
      this.core.tournaments.changed.emit(id);
  });

  constructor(private readonly core: Core) {}

  note(tournamentId: string, memberId: string, finding: Finding): void {
    const key = [tournamentId, memberId, finding.message, finding.subject].join('\n');
    if (this.#pending.size === 0)
      void this.core.runtime.background.run('store findings', () => Promise.resolve().then(this.flush));
    const row = this.#pending.get(key) ?? { tournamentId, memberId, ...finding, count: 0 };
    row.count++;
    this.#pending.set(key, row);
  }
}
