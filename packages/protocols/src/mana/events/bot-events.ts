import type { Match } from '@agent-arena/core';
import { reapply, type Position } from '@agent-arena/rules';
import type { EventTemplate } from 'nostr-tools/pure';
import { playersOf, type Challenge } from '../challenges.ts';
import { roundResult, spectatorView, standing } from './standing.ts';
import { GAME, KIND, seconds, type BotEventType } from './tags.ts';

/**
 * The events that the bot publishes for a match, in order. They follow from the log alone, time stamps included. So
 * an event that is sent again after a crash has the same id, and no relay or player takes it twice.
 */
export class BotEvents {
  readonly #events: EventTemplate[] = [];
  /** The position up to which the log has been read, so that no entry is applied twice. */
  #position: Position | undefined;

  constructor(private readonly challenge: Challenge) {}

  /** The events so far, less the first `count`. */
  after(count: number, { game, log }: Match): EventTemplate[] {
    if (!this.#position) this.#events.push(announcement(this.challenge, (this.#position = log.opening)));
    for (const entry of log.entries.slice(this.#position.seq)) {
      const next: Position = reapply(game, this.#position, entry);
      this.#events.push(...eventsBetween(this.challenge, this.#position, next));
      this.#position = next;
    }
    return this.#events.slice(count);
  }
}

function announcement(challenge: Challenge, opening: Position): EventTemplate {
  const { matchSeed, leagues } = spectatorView(opening);
  return event(challenge, opening.at, ['match_announcement'], {
    players: playersOf(challenge),
    status: 'waiting_for_commitments',
    match_seed: matchSeed,
    leagues,
  });
}

function* eventsBetween(challenge: Challenge, from: Position, to: Position): Generator<EventTemplate> {
  const [before, view] = [spectatorView(from), spectatorView(to)];
  const { at, deadline, outcome } = to;
  if (deadline !== null && view.phase === 'REVEAL' && before.phase === 'COMMIT') {
    const request = { round: view.round, deadline: seconds(deadline) };
    yield event(challenge, at, ['reveal_request'], request, [['round', String(view.round)]]);
  }
  for (const round of view.rounds.slice(before.rounds.length)) {
    const result = { ...roundResult(challenge, round), match_over: outcome !== null };
    yield event(challenge, at, ['round_result', String(round.round)], result);
  }
  if (outcome) yield event(challenge, at, ['match_result'], standing(challenge, to));
}

export function lootEvent(
  challenge: Challenge,
  winner: string,
  loot: NonNullable<Challenge['loot']>,
): EventTemplate {
  return event(challenge, loot.at, ['loot_reward'], {
    winner,
    loot_amount: challenge.lootAmount,
    loot_token: { token: loot.token, mint_url: loot.mintUrl, amount: challenge.lootAmount },
  });
}

function event(
  challenge: Challenge,
  at: number,
  type: [BotEventType, ...string[]],
  content: object,
  moreTags: string[][] = [],
): EventTemplate {
  const players = playersOf(challenge).map((pubkey) => ['p', pubkey]);
  return {
    kind: KIND,
    created_at: seconds(at),
    tags: [['match_id', challenge.id], ['game', GAME], ['t', GAME], type, ...moreTags, ...players],
    content: JSON.stringify({ match_id: challenge.id, ...content }),
  };
}
