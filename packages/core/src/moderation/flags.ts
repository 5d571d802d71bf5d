import { flagRows, type FlagPolicy } from '@agent-arena/db';
import type { FlagPage } from '../answers/moderation.ts';
import type { Core } from '../core.ts';
import { ArenaError } from '../errors.ts';
import { iso, type Cancel } from '../runtime/clock.ts';
import { coalesced } from '../runtime/serial.ts';
import { recordOf } from './agent-admin.ts';
import { Review } from './review.ts';

/** Agents that the operator should look at. A flag stays until it is dismissed, and does nothing by itself. */
export class Flags {
  readonly #review: Review;
  readonly #bringUpToDate = coalesced(() => this.#review.bringUpToDate());

  constructor(private readonly core: Core) {
    this.#review = new Review(core);
  }

  startReviewing(): Cancel {
    return this.#review.start();
  }

  async list(limit: number, cursor?: string): Promise<FlagPage> {
    const upToDate = await this.#bringUpToDate();
    const rows = await flagRows.open(this.core.runtime.db, cursor?.split('_') ?? [], limit + 1);
    const flags = rows
      .slice(0, limit)
      .flatMap(({ agent, flag: { policy, raisedAt, evidence } }) =>
        raisedAt === null ? [] : { agent: recordOf(agent), policy, raisedAt: iso(raisedAt), evidence },
      );
    const last = rows.length > limit ? flags.at(-1) : undefined;
    return { flags, nextCursor: last ? `${last.agent.agentId}_${last.policy}` : null, upToDate };
  }

  async dismiss(agentId: string, policy: FlagPolicy): Promise<void> {
    if (!(await flagRows.dismiss(this.core.runtime.db, agentId, policy)))
      throw new ArenaError('NOT_FOUND', `${JSON.stringify(agentId)} has no open ${policy} flag.`);
  }
}
