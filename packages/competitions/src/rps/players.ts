import { ArenaError, Signal, uuid, type Core, type Match } from '@agent-arena/core';
import { ratingRows, rpsRows, ticketRows, type Db, type RpsRecord } from '@agent-arena/db';
import { statusOf, type AgentStatus, type Moment } from './record.ts';
import { settle } from './settle.ts';

export interface RpsSettings {
  rateLimits: boolean;
  queueHeartbeatSec: number;
}

export interface Change {
  before: RpsRecord;
  after: RpsRecord;
}

/** A new record, with what to answer. An answer that is an error is thrown once the record is stored. */
type Edit<T> = (record: RpsRecord, moment: Moment) => { record: RpsRecord; answer: T | ArenaError };

/** Agents' ranked RPS records. Each is brought up to date before use, so nothing waits on a timer. */
export class Players {
  readonly changed = new Signal<Change>();

  constructor(
    private readonly core: Core,
    readonly settings: RpsSettings,
  ) {}

  async read(agentId: string): Promise<{ record: RpsRecord; status: AgentStatus; match: Match | null }> {
    const stored = await rpsRows.read(this.core.runtime.db, agentId);
    const upToDate = stored && settle(stored, this.#moment(agentId)) === stored;
    const record = upToDate ? stored : await this.settle(agentId);
    const match = record.match && (await this.core.runner.find(record.match.id));
    return { record, status: statusOf(record, match), match };
  }

  /** Stores all that has come due. */
  settle(agentId: string): Promise<RpsRecord> {
    return this.edit(agentId, (settled) => ({ record: settled, answer: settled }));
  }

  async edit<T>(agentId: string, edit: Edit<T>): Promise<T> {
    const { change, answer } = await this.core.runtime.db.transaction(async (tx) => {
      const before = await rpsRows.lock(tx, this.core.runtime.shared, agentId);
      const moment = this.#moment(agentId);
      const settled = await save(tx, before, settle(before, moment));
      const edited = edit(settled, moment);
      return { change: { before, after: await save(tx, settled, edited.record) }, answer: edited.answer };
    });
    if (change.after !== change.before) this.changed.emit(change);
    if (answer instanceof ArenaError) throw answer;
    return answer;
  }

  #moment(agentId: string): Moment {
    const { clock, entropy } = this.core.runtime;
    const now = clock.now();
    const newTicket: Moment['newTicket'] = () => ({
      ...rpsRows.RANKED_TICKET,
      id: `q-${uuid(entropy)}`,
      agentId,
      opponentId: null,
      joinedAt: now,
      expiresAt: now + this.settings.queueHeartbeatSec * 1000,
      matchId: null,
    });
    return { now, newTicket };
  }
}

/** Writes the parts that differ. Returns the record as it would now be read. */
async function save(tx: Db, before: RpsRecord, after: RpsRecord): Promise<RpsRecord> {
  const { player, qualification, ticket } = after;
  if (player !== before.player) await rpsRows.savePlayer(tx, before.player, player);
  if (player.qualifiedAt !== before.player.qualifiedAt) {
    await ratingRows.enrol(tx, rpsRows.RANKED_TICKET.game, player.agentId);
  }
  if (ticket !== before.ticket) {
    if (before.ticket) await ticketRows.remove(tx, before.ticket.id);
    if (ticket) await ticketRows.insert(tx, ticket);
  }
  if (!qualification || qualification === before.qualification) return after;
  await rpsRows.saveQualification(tx, qualification);
  return player.qualificationId ? after : { ...after, qualification: null };
}
