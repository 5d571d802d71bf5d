import type { UndercoverView } from '@agent-arena/games';
import { refusal } from '../rooms/refusals.ts';
import type { Room } from '../rooms/room.ts';
import type { Headline, Result } from './answers.ts';

export const namesOf = ({ names }: Room, seats: number[] = []): string[] =>
  seats.map((seat) => names[seat] ?? '');

export function scoresOf(room: Room): Record<string, number> {
  return Object.fromEntries(room.record.groups.map((group) => [group.name, room.scoreOf(group)]));
}

/** The current game's latest tally, or undefined before its first. Made from the spectators' view alone. */
export function resultOf(room: Room): Result | undefined {
  const { view, names, status } = room;
  const index = view?.rounds.findLastIndex((round) => round.tally) ?? -1;
  const tally = view?.rounds[index]?.tally;
  if (!view || !tally) return undefined;

  const ballots = tally.votes.flatMap((target, voter): [string, string][] =>
    target === null ? [] : [[names[voter] ?? '', names[target] ?? '']],
  );
  const count = (name?: string): number => ballots.filter(([, target]) => target === name).length;
  const { reveal } = view;
  const [top, eliminated] = [namesOf(room, tally.top), namesOf(room, tally.eliminated)];
  return {
    round: index + 1,
    vote_count: Object.fromEntries(ballots.map(([, target]) => [target, count(target)])),
    vote_details: Object.fromEntries(ballots),
    max_voted_groups: top,
    max_votes: count(top[0]),
    eliminated,
    game_ended: status === 'game_end',
    winner: reveal?.winner ?? null,
    message: `${verdictText(top, eliminated, count(top[0]))}\n${endingText(reveal, names, status === 'game_end')}`,
    undercover_group: reveal ? (names[reveal.undercover] ?? null) : null,
    undercover_word: reveal?.words.undercover ?? '',
    civilian_word: reveal?.words.civilian ?? '',
    round_scores: Object.fromEntries(names.map((name, seat) => [name, tally.points[seat] ?? 0])),
    total_scores: scoresOf(room),
    active_groups: namesOf(room, view.active),
    voted_groups: ballots.map(([voter]) => voter),
  };
}

export function requireResult(room: Room): Result {
  const result = resultOf(room);
  if (!result) throw refusal('noResult');
  return result;
}

/** The part of a result that other answers repeat. */
export function headlineOf({ round, eliminated, winner, game_ended, message }: Result): Headline {
  return { round, eliminated, winner, game_ended, message };
}

function verdictText(top: string[], eliminated: string[], votes: number): string {
  if (eliminated.length > 0) return `${eliminated.join('、')} 得 ${votes} 票，被淘汰。`;
  return top.length > 0 ? `${top.join('、')} 平票（各 ${votes} 票），无人淘汰。` : '没有人投票，无人淘汰。';
}

function endingText(reveal: UndercoverView['reveal'], names: string[], over: boolean): string {
  if (!reveal) return over ? '游戏已中止。' : '游戏继续。';
  const { winner, undercover, words } = reveal;
  return `${winner === 'civilian' ? '平民' : '卧底'}胜利！卧底是 ${names[undercover]}。平民词：${words.civilian}；卧底词：${words.undercover}。`;
}
