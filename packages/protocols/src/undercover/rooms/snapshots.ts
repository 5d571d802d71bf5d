import { iso, summarise } from '@agent-arena/core';
import type { MatchSummary } from '@agent-arena/core/answers/matches';
import { WORD_PAIRS, type Language, type UndercoverView } from '@agent-arena/games';
import type { Anomaly } from '../schema.ts';
import type { WordList } from '../word-list/parse.ts';
import { secretsOf, type Secrets } from './host-actions.ts';
import type { Room, RoomStatus } from './room.ts';

/** What the projector shows. Anybody may see it. */
export interface RoomSnapshot {
  roomId: string;
  requireToken: boolean;
  registrationOpen: boolean;
  /** How long a round waits for groups to be ready; 0 for as long as it takes. */
  readySec: number;
  status: RoomStatus;
  groups: { name: string; bot: boolean; online: boolean; score: number }[];
  series: { played: number; total: number };
  game: { match: MatchSummary; view: UndercoverView; deadline: string | null } | null;
  /** The ids of its latest games, newest first. */
  history: string[];
  serverTime: number;
}

export interface HostSnapshot extends RoomSnapshot {
  secrets: Secrets | null;
  reports: Anomaly[];
  words: { source: Language | 'uploaded'; pairs: number };
  /** The host's own list as it was understood. Null while a built-in one is in use. */
  uploaded: WordList | null;
}

export function roomSnapshot(room: Room): RoomSnapshot {
  const { id: roomId, record, status, match, view } = room;
  return {
    roomId,
    requireToken: record.requireToken,
    registrationOpen: !record.registrationClosed,
    readySec: room.readySec,
    status,
    groups: record.groups.map((group) => ({
      name: group.name,
      bot: !group.tokenHash,
      online: room.isOnline(group),
      score: room.scoreOf(group),
    })),
    series: record.series,
    game: match &&
      view && { match: summarise(match), view, deadline: view.untimed ? null : iso(match.position.deadline) },
    history: record.history,
    serverTime: room.core.runtime.clock.now(),
  };
}

export function hostSnapshot(room: Room): HostSnapshot {
  const { words, skipped = [], language } = room.record;
  const list = {
    source: words ? ('uploaded' as const) : language,
    pairs: (words ?? WORD_PAIRS[language]).length,
  };
  return {
    ...roomSnapshot(room),
    secrets: secretsOf(room),
    reports: room.reports,
    words: list,
    uploaded: words && { pairs: words, skipped },
  };
}
