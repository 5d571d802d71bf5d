import { iso } from '@agent-arena/core';
import type { UndercoverView } from '@agent-arena/games';
import type { Room } from '../rooms/room.ts';
import type { Status } from './answers.ts';
import { headlineOf, namesOf, resultOf, scoresOf } from './result.ts';

const SKIPPED = '[超时跳过]';
const DESCRIBING_SEC = 180;

export function roundOf(view: UndercoverView | null): number {
  return view ? Math.max(view.rounds.length, 1) : 0;
}

export function roundStartOf(room: Room, view: UndercoverView | null): { round: number; order: string[] } {
  return { round: roundOf(view), order: namesOf(room, view?.rounds.at(-1)?.order) };
}

function eliminatedOf({ names, view }: Room): string[] {
  return names.filter((_, seat) => !view?.active.includes(seat));
}

/** A group that registered during the game counts as out of it, or its client would try to speak and vote. */
export function isEliminated(room: Room, name: string): boolean {
  const { match, names, record, playing } = room;
  if (!match || names.includes(name)) return eliminatedOf(room).includes(name);
  const group = record.groups.find((each) => each.name === name);
  return group !== undefined && (playing || group.registeredAt <= match.position.at);
}

export function descriptionsOf({ names, view }: Room, round: number): Status['descriptions'] {
  const { descriptions = [] } = view?.rounds[round - 1] ?? {};
  return descriptions.map(({ seat, text, at }) => ({
    group: names[seat] ?? '',
    description: text ?? SKIPPED,
    time: iso(at),
  }));
}

/** Every key is always present. Outside its phase, it is empty or null. */
export function statusOf(room: Room, groupName?: string): Status {
  const { status, view, match, core } = room;
  const current = view?.rounds.at(-1);
  const order = status === 'describing' || status === 'voting' ? (current?.order ?? []) : [];
  const speaker = status === 'describing' ? (view?.speaker ?? null) : null;
  const left = (until: number): number => Math.max(0, Math.ceil((until - core.runtime.clock.now()) / 1000));
  const turnLeft = match?.position.deadline && !view?.untimed ? left(match.position.deadline) : null;
  // The phase's limit is never less than the sum of its speakers' times, so only the speakers' clocks end it.
  const phaseSec = Math.max(DESCRIBING_SEC, order.length * (core.runner.timing.speakSec ?? 0));
  const describingLeft = Math.max(left((current?.openedAt ?? 0) + phaseSec * 1000), turnLeft ?? 0);

  const result = resultOf(room);
  const voted =
    status === 'voting' ? namesOf(room, view?.voted) : current?.tally ? (result?.voted_groups ?? []) : [];
  return {
    status,
    round: roundOf(view),
    active_groups: view ? namesOf(room, view.active) : room.record.groups.map(({ name }) => name),
    describe_order: namesOf(room, order),
    current_speaker: speaker === null ? null : (room.names[speaker] ?? null),
    current_speaker_index: speaker === null ? null : order.indexOf(speaker),
    eliminated_groups: eliminatedOf(room),
    remaining_seconds: speaker === null ? turnLeft : describingLeft,
    speaker_remaining_seconds: speaker === null ? null : turnLeft,
    descriptions: descriptionsOf(room, roundOf(view)),
    voted_groups: voted,
    scores: scoresOf(room),
    ready_groups: status === 'game_end' ? [] : namesOf(room, view?.ready),
    ...(groupName && { is_eliminated: isEliminated(room, groupName) }),
    game_ended: status === 'game_end',
    new_game_started: status === 'word_assigned',
    last_vote_result: result ? headlineOf(result) : {},
  };
}
