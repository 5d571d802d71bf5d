import { isDeepStrictEqual } from 'node:util';
import {
  isBlamelessAbort,
  coalesced,
  hashKey,
  iso,
  Serial,
  Signal,
  type Core,
  type Match,
} from '@agent-arena/core';
import type { UndercoverView } from '@agent-arena/games';
import { eq } from 'drizzle-orm';
import { rooms, type Anomaly, type Group, type RoomRecord } from '../schema.ts';
import { refusal } from './refusals.ts';

export type RoomStatus = 'waiting' | 'registered' | UndercoverView['phase'];

/** A caller's claim to be a certain group. */
export interface Claim {
  name: string;
  token?: string;
  address: string;
}

const OFFLINE_AFTER_MS = 60_000;
const KEPT_REPORTS = 500;

/** One room: its stored record and its current game. On a single node, polling reads only memory. */
export class Room {
  readonly changed = new Signal();
  readonly #edits = new Serial();
  /** Fires with a group's name whenever that group calls. */
  readonly seen = new Signal<string>();
  /** This node has stored a change. */
  readonly saved = new Signal();
  readonly #lastSeen = new Map<string, number>();

  constructor(
    readonly core: Core,
    readonly id: string,
    public record: RoomRecord,
    public match: Match | null,
    private readonly defaultReadySec: number,
  ) {}

  /** How long a round waits for groups to be ready; 0 for as long as it takes. */
  get readySec(): number {
    return this.record.readySec ?? this.defaultReadySec;
  }

  /** What spectators see of the current game. */
  get view(): UndercoverView | null {
    return this.match && (this.match.view(null) as UndercoverView);
  }

  /** The current game's groups, by seat. */
  get names(): string[] {
    return this.match?.row.seats.map(({ name }) => name) ?? [];
  }

  get playing(): boolean {
    return this.match !== null && !this.match.result;
  }

  get status(): RoomStatus {
    if (this.match?.result) return 'game_end';
    return this.view?.phase ?? (this.record.groups.length > 0 ? 'registered' : 'waiting');
  }

  /** Adds the current game's score to that of earlier games. A game that the operator aborted scores nothing. */
  scoreOf({ name, score }: Group): number {
    if (this.record.counted || isBlamelessAbort(this.match?.result ?? null)) return score;
    return score + (this.view?.scores[this.names.indexOf(name)] ?? 0);
  }

  /** The stored anomalies, followed by those of a game that has not been counted yet. */
  get reports(): Anomaly[] {
    const found = (this.record.counted ? [] : (this.view?.rounds ?? [])).flatMap(
      ({ descriptions, tally }, index) => {
        const report = (seat: number, type: Anomaly['type'], what: string, at: number): Anomaly => {
          const ticket = `${this.match?.id.slice(-6)}-${index + 1}-${seat}-${type}`;
          return {
            ticket,
            group: this.names[seat] ?? '',
            type,
            detail: `第 ${index + 1} 轮${what}`,
            time: iso(at),
          };
        };
        return [
          ...descriptions.flatMap(({ seat, text, at }) =>
            text === null ? report(seat, 'describe_timeout', '未按时描述，已跳过', at) : [],
          ),
          ...(tally?.abstained.map((seat) =>
            report(seat, 'vote_timeout', '未按时投票，视为弃权', tally.at),
          ) ?? []),
        ];
      },
    );
    return [...this.record.reports, ...found].slice(-KEPT_REPORTS);
  }

  isOnline({ name, tokenHash, registeredAt }: Group): boolean {
    return (
      tokenHash === null ||
      this.core.runtime.clock.now() - Math.max(this.#lastSeen.get(name) ?? 0, registeredAt) < OFFLINE_AFTER_MS
    );
  }

  /** Gives the group if the claim is valid, and marks it as online. */
  recognise({ name, token }: Claim): Group | undefined {
    const group = this.record.groups.find((each) => each.name === name);
    if (!group?.tokenHash || (this.record.requireToken && hashKey(token ?? '') !== group.tokenHash))
      return undefined;
    this.markOnline(name);
    this.seen.emit(name);
    return group;
  }

  markOnline(name: string): void {
    this.#lastSeen.set(name, this.core.runtime.clock.now());
    this.match?.attend();
  }

  authenticate(claim: Claim): Group {
    const group = this.recognise(claim);
    if (group) return group;
    throw refusal(this.record.groups.some(({ name }) => name === claim.name) ? 'badToken' : 'noGroup');
  }

  /** Reads the changes that other nodes have stored. */
  readonly refresh = coalesced(() => this.#edits.run(() => this.#reload()));

  /** Applies one change at a time, across all nodes. Memory changes only after the record is stored. */
  edit(change: (record: RoomRecord) => Edit | Promise<Edit>): Promise<void> {
    const { db, cluster } = this.core.runtime;
    return this.#edits.run(() =>
      cluster.exclusively(`room ${this.id}`, async () => {
        if (cluster.shared) await this.#reload();
        const { match = this.match, ...changes } = await change(this.record);
        const record = { ...this.record, ...changes };
        await db.update(rooms).set({ record }).where(eq(rooms.id, this.id));
        this.#replace(record, match);
        this.saved.emit();
      }),
    );
  }

  async #reload(): Promise<void> {
    const [row] = await this.core.runtime.db.select().from(rooms).where(eq(rooms.id, this.id));
    const record = row?.record ?? this.record;
    const match = record.matchId ? await this.core.runner.find(record.matchId) : null;
    if (!isDeepStrictEqual(record, this.record)) this.#replace(record, match);
  }

  #replace(record: RoomRecord, match: Match | null): void {
    [this.record, this.match] = [record, match];
    this.changed.emit();
  }
}

export type Edit = Partial<RoomRecord> & { match?: Match | null };
