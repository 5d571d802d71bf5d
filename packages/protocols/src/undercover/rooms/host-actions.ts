import { ArenaError, houseSeat, unlessOver } from '@agent-arena/core';
import {
  catalog,
  WORD_PAIRS,
  type Camp,
  type HostCommand,
  type UndercoverState,
  type WordPair,
} from '@agent-arena/games';
import { pick } from '@agent-arena/rules';
import type { Group, RoomRecord } from '../schema.ts';
import { parseWordList, type WordList } from '../word-list/parse.ts';
import { withGroup } from './group-actions.ts';
import { refusal } from './refusals.ts';
import type { Edit, Room } from './room.ts';

// What the host can do.

const game = catalog.undercover;
/** In a series, the words and the result each stay up this long, or polling clients would miss them. */
export const SERIES_PAUSE_SEC = 5;
export const MAX_READY_SEC = 86_400;
export const MAX_SERIES_GAMES = 100;
export const MAX_BOTS = game.seats.max;
const KEPT_GAMES = 50;

export interface NewGame {
  civilianWord?: string;
  undercoverWord?: string;
  games?: number;
}

/** The roles and words of a game. Only the host is ever shown these. */
export interface Secrets {
  undercover: string;
  words: Record<Camp, string>;
}

export function secretsOf({ match, names }: Room): Secrets | null {
  const state = match?.position.state as UndercoverState | undefined;
  return state ? { undercover: names[state.undercover] ?? '', words: state.words } : null;
}

/** The host's words are for the first game of a series; the others draw theirs. */
export async function startGame(
  room: Room,
  { civilianWord, undercoverWord, games = 1 }: NewGame,
): Promise<void> {
  if (!civilianWord !== !undercoverWord || (civilianWord && civilianWord === undercoverWord))
    throw refusal('badWords');
  await room.edit(() => {
    if (room.playing) throw refusal('running');
    return deal(
      room,
      { played: 1, total: games },
      civilianWord && undercoverWord ? [civilianWord, undercoverWord] : undefined,
    );
  });
}

/** Deals the next game of a series, unless something else has happened since `matchId` ended. */
export function continueSeries(room: Room, matchId: string): Promise<void> {
  return room.edit(({ series: { played, total }, groups }) => {
    if (room.match?.id !== matchId || played >= total) return {};
    return groups.length < game.seats.min
      ? { series: { played, total: played } }
      : deal(room, { played: played + 1, total });
  });
}

/** Moves an ended game's scores and anomalies into the record, once. */
export function counted(room: Room): Pick<RoomRecord, 'groups' | 'reports' | 'counted'> {
  const groups = room.record.groups.map((group) => ({ ...group, score: room.scoreOf(group) }));
  return { groups, reports: room.reports, counted: true };
}

async function deal(room: Room, series: RoomRecord['series'], given?: WordPair): Promise<Edit> {
  const { runner, runtime } = room.core;
  const { words, language, history } = room.record;
  const { groups, reports } = counted(room);
  if (groups.length < game.seats.min) throw refusal('tooFew');

  const least = Math.min(...groups.map(({ timesUndercover }) => timesUndercover));
  const options = {
    pair: given ?? pick(words ?? WORD_PAIRS[language], runtime.entropy.random),
    ordered: given !== undefined,
    candidates: groups.flatMap(({ timesUndercover }, seat) => (timesUndercover === least ? seat : [])),
    readySec: room.readySec,
    holdSec: series.total > 1 ? SERIES_PAUSE_SEC : 0,
  };
  const seats = groups.map(({ name, tokenHash }) => ({
    ...(tokenHash ? { agentId: null, elo: null } : houseSeat(game)),
    name,
  }));
  const match = await runner.start({ game, mode: 'room', seats, options });
  const { undercover } = match.position.state as UndercoverState;
  const dealt = groups.map((group, seat) => ({
    ...group,
    readFrom: [],
    timesUndercover: group.timesUndercover + Number(seat === undercover),
  }));
  return {
    match,
    matchId: match.id,
    counted: false,
    series,
    reports,
    groups: dealt,
    history: [match.id, ...history].slice(0, KEPT_GAMES),
  };
}

export async function force(room: Room, command: HostCommand): Promise<void> {
  if (!room.playing) throw refusal('noGame');
  await room.match?.command(command).catch((error: unknown) => {
    throw error instanceof ArenaError ? refusal('wrongPhase') : error;
  });
}

export interface RoomSettings {
  /** 0 turns the ready clock off. */
  readySec?: number;
  registrationOpen?: boolean;
}

/** A new ready clock also applies to the running game, where it starts again in full. */
export function configure(room: Room, { readySec, registrationOpen }: RoomSettings): Promise<void> {
  return room.edit(async () => {
    if (readySec !== undefined && room.playing)
      await room.match?.command(`ready clock ${readySec}` satisfies HostCommand).catch(unlessOver);
    return {
      ...(readySec !== undefined && { readySec }),
      ...(registrationOpen !== undefined && { registrationClosed: !registrationOpen }),
    };
  });
}

export async function uploadWords(room: Room, file: Uint8Array): Promise<WordList> {
  const list = parseWordList(file);
  await room.edit(() => ({ words: list.pairs, skipped: list.skipped }));
  return list;
}

export function addBots(room: Room, count: number): Promise<void> {
  return room.edit(({ groups, language }) => {
    const taken = [...groups.map(({ name }) => name), ...room.names];
    const names = Array.from(
      { length: taken.length + count },
      (_, index) => `${language === 'zh' ? '机器人' : 'Bot '}${index + 1}`,
    );
    const free = names.filter((name) => !taken.includes(name)).slice(0, count);
    return { groups: free.reduce((all, name) => withGroup(room, all, name, null), groups) };
  });
}

export function removeGroup(room: Room, name: string): Promise<void> {
  return room.edit(async ({ groups }) => {
    if (!groups.some((group) => group.name === name)) throw refusal('noGroup');
    const seat = room.names.indexOf(name);
    if (room.playing && room.view?.active.includes(seat))
      await room.match?.forfeit(seat, 'removed by the host').catch(unlessOver);
    return { groups: groups.filter((group) => group.name !== name) };
  });
}

/** Ends the game and the series, and clears the scores; with `everything`, the groups too, who may then register. */
export function reset(room: Room, everything: boolean): Promise<void> {
  return room.edit(async ({ groups }) => {
    if (room.playing) await room.match?.abort('reset by the host').catch(unlessOver);
    const kept: Group[] = everything
      ? []
      : groups.map((group) => ({ ...group, score: 0, timesUndercover: 0, readFrom: [] }));
    return {
      match: null,
      matchId: null,
      counted: true,
      series: { played: 0, total: 0 },
      reports: [],
      groups: kept,
      ...(everything && { registrationClosed: false }),
    };
  });
}
