import { coalesced, every, LiveValue, type Cancel, type Channel, type Core } from '@agent-arena/core';
import { sql } from 'drizzle-orm';
import { rooms, type RoomRecord } from '../schema.ts';
import { continueSeries, counted, SERIES_PAUSE_SEC } from './host-actions.ts';
import { refusal } from './refusals.ts';
import { Room } from './room.ts';

const DEFAULT_ROOM = 'default';
const MAX_ROOMS = 200;
/** No event says that a group has gone offline, so watchers are sent the room again this often. */
const PRESENCE_MS = 5000;

/** Undercover's rooms. All are held in memory, since a class polls every second. */
export class Rooms {
  readonly #rooms = new Map<string, Room>();
  readonly #versions = new Map<string, string>();
  readonly #channel: Channel<{ id: string; seenGroup?: string }>;
  readonly #sync = coalesced(async () => {
    // Postgres gives a row a new xmin whenever it changes.
    const columns = { id: rooms.id, version: sql<string>`xmin::text` };
    for (const { id, version } of await this.core.runtime.db.select(columns).from(rooms).orderBy(rooms.id)) {
      if (this.#versions.get(id) === version) continue;
      const room = this.#rooms.get(id) ?? new Room(this.core, id, blank(true), null, this.defaultReadySec);
      await room.refresh();
      this.#versions.set(id, version);
      if (!this.#rooms.has(id)) this.#track(room);
    }
  });

  /** @param defaultReadySec The ready clock of a room whose host has set none. */
  constructor(
    private readonly core: Core,
    private readonly defaultReadySec: number,
  ) {
    const { cluster, background } = core.runtime;
    this.#channel = cluster.channel('room');
    this.#channel.subscribe(({ id, seenGroup }) => {
      if (seenGroup) this.#rooms.get(id)?.markOnline(seenGroup);
      else void background.run('read the rooms', this.#sync);
    });
    cluster.poll('read the rooms', this.#sync);
  }

  /** Call this after the matches are recovered. The default room needs no token, because existing clients send none. */
  async load(): Promise<void> {
    await this.#insert(DEFAULT_ROOM, blank(false));
    await this.#sync();
  }

  async ids(): Promise<string[]> {
    if (this.core.runtime.cluster.shared) await this.#sync();
    return [...this.#rooms.keys()];
  }

  /** The room includes every change that any node has acknowledged. */
  async get(id = DEFAULT_ROOM): Promise<Room> {
    const { shared } = this.core.runtime.cluster;
    if (shared && !this.#rooms.has(id)) await this.#sync();
    const room = this.#rooms.get(id);
    if (!room) throw refusal('noRoom');
    if (shared) await room.refresh();
    return room;
  }

  async create(given: string | undefined, requireToken: boolean, readySec?: number): Promise<Room> {
    if (this.#rooms.size >= MAX_ROOMS) throw refusal('tooManyRooms');
    const id = given ?? this.core.runtime.entropy.hex(3);
    if (!(await this.#insert(id, { ...blank(requireToken), readySec }))) throw refusal('roomTaken');
    this.#channel.publish({ id });
    await this.#sync();
    return this.get(id);
  }

  /** Sends the room's `snapshot` now, and again whenever it may have changed. */
  async watch<T>(id: string, snapshot: (room: Room) => T, listener: (value: T) => void): Promise<Cancel> {
    const room = await this.get(id);
    const live = new LiveValue(this.core.runtime, () => Promise.resolve(snapshot(room)));
    const changed = (): void => live.changed();
    const cancels = [
      room.changed.listen(changed),
      every(this.core.runtime.clock, PRESENCE_MS, changed),
      await live.watch(listener),
    ];
    return () => cancels.forEach((cancel) => cancel());
  }

  /** Resolves with false if the id is taken. */
  async #insert(id: string, record: RoomRecord): Promise<boolean> {
    return (
      (await this.core.runtime.db.insert(rooms).values({ id, record }).onConflictDoNothing().returning())
        .length > 0
    );
  }

  #track(room: Room): void {
    const { clock, background } = this.core.runtime;
    let [followed, ended]: (string | undefined)[] = [];
    const check = (): void => {
      const { match } = room;
      if (match && followed !== match.id) match.follow(() => room.changed.emit());
      followed = match?.id;
      if (!match?.result || ended === match.id) return;
      ended = match.id;
      void background.run('count a game', () =>
        room.edit(() => (room.match?.id === match.id ? counted(room) : {})),
      );
      clock.after(SERIES_PAUSE_SEC * 1000, () =>
        background.run('continue a series', () => continueSeries(room, match.id)),
      );
    };
    this.#rooms.set(room.id, room);
    room.saved.listen(() => this.#channel.publish({ id: room.id }));
    room.seen.listen((seenGroup) => this.#channel.publish({ id: room.id, seenGroup }));
    room.changed.listen(check);
    check();
  }
}

function blank(requireToken: boolean): RoomRecord {
  return {
    requireToken,
    language: 'zh',
    words: null,
    groups: [],
    matchId: null,
    counted: true,
    series: { played: 0, total: 0 },
    history: [],
    reports: [],
  };
}
