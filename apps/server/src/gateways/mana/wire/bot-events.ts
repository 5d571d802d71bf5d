import type { Bout } from '@agent-arena/competitions';
import type { Match } from '@agent-arena/core';
import { reapply, type ManaRound, type ManaUnit, type ManaView, type Position } from '@agent-arena/games';
import type { EventTemplate } from 'nostr-tools/pure';
import { GAME, KIND, type BotEventType } from './tags.ts';

export const seconds = (at: number): number => Math.floor(at / 1000);
export const playersOf = ({ challenger, challenged }: Bout): string[] => [challenger, challenged];

export function spectatorView(match: Match, { state }: Position = match.position): ManaView {
  return match.game.view(state, null) as ManaView;
}

export function winnerOf(bout: Bout, { position }: Match): string | null {
  return playersOf(bout)[position.outcome?.verdicts?.indexOf('WIN') ?? -1] ?? null;
}

/**
 * All that the bot has to say of a match so far, in order. It follows from the log alone, stamps included, so
 * an event that is sent again after a crash has the same id, and no relay or player takes it twice.
 */
export function eventsOf(bout: Bout, match: Match): EventTemplate[] {
  let position = match.log.opening;
  let view = spectatorView(match, position);
  const events = [
    event(bout, position.at, ['match_announcement'], {
      players: playersOf(bout),
      status: 'waiting_for_commitments',
      match_seed: view.matchSeed,
      leagues: view.leagues,
    }),
  ];
  for (const entry of match.log.entries) {
    const before = view;
    position = reapply(match.game, position, entry);
    view = spectatorView(match, position);
    const { at, deadline, outcome } = position;
    if (deadline !== null && view.phase === 'REVEAL' && before.phase === 'COMMIT') {
      const request = { round: view.round, deadline: seconds(deadline) };
      events.push(event(bout, at, ['reveal_request'], request, [['round', String(view.round)]]));
    }
    for (const round of view.rounds.slice(before.rounds.length)) {
      const result = { ...roundResult(bout, round), match_over: outcome !== null };
      events.push(event(bout, at, ['round_result', String(round.round)], result));
    }
    if (outcome) events.push(event(bout, at, ['match_result'], standing(bout, match)));
  }
  return events;
}

export function lootEvent(bout: Bout, winner: string, loot: NonNullable<Bout['loot']>): EventTemplate {
  return event(bout, loot.at, ['loot_reward'], {
    winner,
    loot_amount: bout.lootAmount,
    loot_token: { token: loot.token, mint_url: loot.mintUrl, amount: bout.lootAmount },
  });
}

/** The score as it stands: the result, once the match is over. */
interface Standing {
  winner: string | null;
  score: number[];
  total_damage: number[];
  rounds: Record<string, unknown>[];
  reason: string | null;
}

export function standing(bout: Bout, match: Match): Standing {
  const view = spectatorView(match);
  return {
    winner: winnerOf(bout, match),
    score: [...view.score],
    total_damage: [...view.totalDamage],
    rounds: view.rounds.map((round) => roundResult(bout, round)),
    reason: match.position.outcome && (view.ending ?? 'aborted'),
  };
}

function roundResult(
  bout: Bout,
  { round, winner, damage, units, unitIndexes }: ManaRound,
): Record<string, unknown> {
  return {
    round,
    winner: playersOf(bout)[winner ?? -1] ?? null,
    damage_dealt: damage,
    units: { player1: unit(units[0]), player2: unit(units[1]) },
    unit_indexes: unitIndexes,
  };
}

function unit({ attack, defense, health, maxHealth, ability }: ManaUnit): object {
  return { attack, defense, health, max_health: maxHealth, ability };
}

function event(
  bout: Bout,
  at: number,
  type: [BotEventType, ...string[]],
  content: object,
  moreTags: string[][] = [],
): EventTemplate {
  const players = playersOf(bout).map((pubkey) => ['p', pubkey]);
  return {
    kind: KIND,
    created_at: seconds(at),
    tags: [['match_id', bout.id], ['game', GAME], ['t', GAME], type, ...moreTags, ...players],
    content: JSON.stringify({ match_id: bout.id, ...content }),
  };
}
