import { ArenaError, hashKey, iso, type Match } from '@agent-arena/core';
import { catalog, type UndercoverMove, type UndercoverView } from '@agent-arena/games';
import type { Anomaly, Group } from '../schema.ts';
import { refusal } from './refusals.ts';
import type { Claim, Room } from './room.ts';

// What a group can do.

const ADDRESSES_KEPT = 5;

/** `tokenHash` is null for a house bot. */
export function withGroup(room: Room, groups: Group[], name: string, tokenHash: string | null): Group[] {
  // A group that was removed keeps its name for as long as its seat shows.
  if (groups.some((group) => group.name === name) || (room.playing && room.names.includes(name)))
    throw refusal('nameTaken');
  if (groups.length >= catalog.undercover.seats.max) throw refusal('full');
  // A newcomer starts with the lowest count in the room. With 0, everybody would know it to be the next
  // undercover.
  const timesUndercover = groups.length > 0 ? Math.min(...groups.map((group) => group.timesUndercover)) : 0;
  return [
    ...groups,
    { name, tokenHash, registeredAt: room.core.runtime.clock.now(), score: 0, timesUndercover, readFrom: [] },
  ];
}

/**
 * Resolves with the group's token. A client that restarts registers again, which succeeds and changes nothing
 * if the room would take its other calls. Only a hash of its first token is stored, so it gets back the one that it
 * sent; where tokens are not checked, it may get a new one.
 */
export async function register(room: Room, claim: Claim): Promise<string> {
  let token = room.core.runtime.entropy.hex(16);
  await room.edit(({ groups, registrationClosed }) => {
    if (room.recognise(claim)) {
      token = claim.token ?? token;
      return {};
    }
    if (registrationClosed) throw refusal('closed');
    return { groups: withGroup(room, groups, claim.name, hashKey(token)) };
  });
  return token;
}

export async function readWord(room: Room, claim: Claim): Promise<string> {
  if (!room.record.groups.some(({ name }) => name === claim.name)) throw refusal('noWordNoGroup');
  const { name, readFrom } = room.authenticate(claim);
  const seat = room.names.indexOf(name);
  const word = seat < 0 ? null : (room.match?.view(seat) as UndercoverView).word;
  if (!word) throw refusal('noWord');
  if (!readFrom.includes(claim.address) && readFrom.length < ADDRESSES_KEPT) await noteReader(room, claim);
  return word;
}

function noteReader(room: Room, { name, address }: Claim): Promise<void> {
  const { clock, entropy } = room.core.runtime;
  return room.edit(({ groups, reports }) => {
    const [first, ...later] = groups.find((group) => group.name === name)?.readFrom ?? [];
    if ([first, ...later].includes(address)) return {};
    const detail = `词语先后从 ${first} 和 ${address} 被读取`;
    const report: Anomaly = {
      ticket: entropy.hex(4),
      group: name,
      type: 'word_read_elsewhere',
      detail,
      time: iso(clock.now()),
    };
    return {
      groups: groups.map((group) =>
        group.name === name ? { ...group, readFrom: [...group.readFrom, address] } : group,
      ),
      reports: first ? [...reports, report] : reports,
    };
  });
}

/** Null if the group was ready already. */
export async function ready(room: Room, claim: Claim): Promise<UndercoverView | null> {
  const { match, seat, view } = seated(room, claim, ['word_assigned', 'round_end']);
  return view.ready.includes(seat) ? null : play(match, seat, { type: 'ready' });
}

export function describe(room: Room, claim: Claim, text: string): Promise<UndercoverView> {
  const { match, seat, view } = seated(room, claim, ['describing']);
  if (view.rounds.at(-1)?.descriptions.some((said) => said.seat === seat)) throw refusal('spoken');
  if (view.speaker !== seat) throw refusal('notYourTurn');
  return play(match, seat, { type: 'describe', text });
}

export function vote(room: Room, claim: Claim, targetName: string): Promise<UndercoverView> {
  const { match, seat, view } = seated(room, claim, ['voting']);
  const target = room.names.indexOf(targetName);
  if (view.voted.includes(seat)) throw refusal('voted');
  if (target === seat) throw refusal('selfVote');
  if (!view.active.includes(target)) throw refusal('badTarget');
  return play(match, seat, { type: 'vote', target });
}

function seated(
  room: Room,
  claim: Claim,
  phases: UndercoverView['phase'][],
): { match: Match; seat: number; view: UndercoverView } {
  const seat = room.names.indexOf(room.authenticate(claim).name);
  const { match, view } = room;
  if (!match || !view || !room.playing) throw refusal('noGame');
  if (seat < 0) throw refusal('notSeated');
  if (!view.active.includes(seat)) throw refusal('out');
  if (!phases.includes(view.phase)) throw refusal('wrongPhase');
  return { match, seat, view };
}

/**
 * Resolves with what spectators saw right after the move. The move can still fail, if a deadline passed after the
 * checks.
 */
async function play(match: Match, seat: number, move: UndercoverMove): Promise<UndercoverView> {
  try {
    return match.game.view((await match.move({ seat, move })).state, null) as UndercoverView;
  } catch (error) {
    if (!(error instanceof ArenaError) || error.code === 'UNAVAILABLE') throw error;
    throw refusal(error.details.ownWord ? 'ownWord' : 'wrongPhase');
  }
}
