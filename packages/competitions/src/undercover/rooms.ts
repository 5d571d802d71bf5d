import { every, LiveValue, type Cancel, type Core } from '@agent-arena/core';
import { roomRows, type RoomRecord } from '@agent-arena/db';
import { continueSeries, counted, SERIES_PAUSE_SEC } from './hosting.ts';
import { refusal } from './refusals.ts';
import { Room } from './room.ts';

export const DEFAULT_ROOM = 'default';
const MAX_ROOMS = 200;
/** Going offline is the absence of an event, so watchers are told again this often. */
const PRESENCE_MS = 5000;

/** Undercover's rooms. All are held in memory, since a class polls every second. */
export class Rooms {
  readonly #rooms = new Map<string, Room>();

  constructor(private readonly core: Core) {}

  /** After the matches have been recovered. The default room takes names alone, as existing clients send. */
  async load(): Promise<void> {
    const { runtime, runner } = this.core;
    await roomRows.create(runtime.db, DEFAULT_ROOM, blank(false));
    for (const { id, record } of await roomRows.all(runtime.db)) {
      this.#adopt(new Room(this.core, id, record, record.matchId ? await runner.find(record.matchId) : null));
    }
  }

  ids(): string[] {
    return [...this.#rooms.keys()];
  }

  get(id = DEFAULT_ROOM): Room {
    const room = this.#rooms.get(id);
    if (!room) throw refusal('noRoom');
    return room;
  }

  async create(id: string | undefined, requireToken: boolean): Promise<Room> {
    const { db, entropy } = this.core.runtime;
    if (this.#rooms.size >= MAX_ROOMS) throw refusal('tooManyRooms');
    const room = new Room(this.core, id ?? entropy.hex(3), blank(requireToken), null);
    if (!(await roomRows.create(db, room.id, room.record))) throw refusal('roomTaken');
    this.#adopt(room);
    return room;
  }

  /** `scene` of the room, now and whenever it may have changed. */
  async watch<T>(id: string, scene: (room: Room) => T, listener: (value: T) => void): Promise<Cancel> {
    const room = this.get(id);
    const live = new LiveValue(this.core.runtime, () => Promise.resolve(scene(room)));
    const changed = (): void => live.changed();
    const cancels = [
      room.changed.listen(changed),
      every(this.core.runtime.clock, PRESENCE_MS, changed),
      await live.watch(listener),
    ];
    return () => cancels.forEach((cancel) => cancel());
  }

  #adopt(room: Room): void {
    const { clock, background } = this.core.runtime;
    let [followed, ended]: (string | undefined)[] = [];
    const check = (): void => {
      const { match } = room;
      if (match && followed !== match.id) match.log.appended.listen(() => room.changed.emit());
      followed = match?.id;
      if (!match?.result || ended === match.id) return;
      ended = match.id;
      void background.run('count a game', () => room.edit(() => (room.match === match ? counted(room) : {})));
      clock.after(SERIES_PAUSE_SEC * 1000, () =>
        background.run('continue a series', () => continueSeries(room, match.id)),
      );
    };
    this.#rooms.set(room.id, room);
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
