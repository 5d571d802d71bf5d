import { Signal, type Core, type Match } from '@agent-arena/core';
import { catalog } from '@agent-arena/games';
import * as challengeRows from './queries.ts';
import type { ChallengeRow } from './queries.ts';
import type { Stake } from './schema.ts';

/** A Mana match on Nostr. The row is created by the challenge, and is closed once any loot is paid. */
export type Challenge = ChallengeRow;

/** The players' public keys, by seat. */
export const playersOf = ({ challenger, challenged }: Challenge): string[] => [challenger, challenged];

export async function matchOf({ runner }: Core, { matchId }: Challenge): Promise<Match | undefined> {
  return matchId ? runner.findIfAny(matchId) : undefined;
}

export interface ChallengeSettings {
  manaMaxMatches: number;
  manaLoot: number;
}

interface NewChallenge extends Pick<Challenge, 'id' | 'challenger' | 'challenged' | 'createdAt'> {
  stake: Stake;
}

export const VIA_NOSTR = 'nostr';
export const CHALLENGE_LIFE_MS = 10 * 60_000;
const CHALLENGES_PER_KEY = 10;
const CHALLENGES_IN_ALL = 5000;

const nostrAgentId = (pubkey: string): string => `nostr-${pubkey}`;

/** Stores the challenges. Only the one running bot writes them, so it keeps the unclosed ones in memory. */
export class Challenges {
  /** A challenge has changed its stage, or has been dropped. */
  readonly changed: Signal<Challenge> = new Signal();
  readonly #unclosed = new Map<string, Challenge>();
  /** The challenges that count against the limit on live matches. */
  readonly #live = new Set<Challenge>();

  constructor(
    private readonly core: Core,
    private readonly settings: ChallengeSettings,
  ) {}

  async load(): Promise<void> {
    for (const challenge of await challengeRows.unclosed(this.core.runtime.db)) {
      this.#unclosed.set(challenge.id, challenge);
      if (challenge.matchId) this.#live.add(challenge);
    }
  }

  unclosed(): Challenge[] {
    return [...this.#unclosed.values()];
  }

  has(challenge: Challenge): boolean {
    return this.#unclosed.get(challenge.id) === challenge;
  }

  async find(id: string): Promise<Challenge | undefined> {
    return this.#unclosed.get(id) ?? challengeRows.byId(this.core.runtime.db, id);
  }

  /** Says which of these keys is banned, if any is. */
  whyBanned(pubkeys: string[]): string | undefined {
    const banned = pubkeys.map(nostrAgentId).find((id) => this.core.bans.has(id));
    return banned && `${banned} is banned`;
  }

  /** Stores a new challenge. Resolves with the reason if it is refused. */
  async open({ stake, ...fields }: NewChallenge): Promise<string | undefined> {
    const pending = this.unclosed().filter(({ matchId }) => !matchId);
    if (pending.length >= CHALLENGES_IN_ALL) return `${CHALLENGES_IN_ALL} challenges are open already`;
    if (pending.filter(({ challenger }) => challenger === fields.challenger).length >= CHALLENGES_PER_KEY)
      return `a key may have ${CHALLENGES_PER_KEY} open challenges`;

    const blank = { matchId: null, published: 0, lootAmount: this.settings.manaLoot, loot: null };
    const challenge: Challenge = { ...fields, ...blank, stage: 'open', stakes: [stake] };
    await challengeRows.insert(this.core.runtime.db, challenge);
    this.#unclosed.set(challenge.id, challenge);
    this.changed.emit(challenge);
    return undefined;
  }

  /** Memory changes only after the row, so that it never holds what a restart would lose. */
  async save(challenge: Challenge, changes: Partial<Challenge>): Promise<void> {
    await challengeRows.update(this.core.runtime.db, challenge.id, changes);
    Object.assign(challenge, changes);
    if (challenge.stage === 'closed') this.#unclosed.delete(challenge.id);
    if (changes.stage) this.changed.emit(challenge);
  }

  /** Deletes a challenge that never became a match. Its id is free again. */
  async drop(challenge: Challenge): Promise<void> {
    await challengeRows.remove(this.core.runtime.db, challenge.id);
    this.#unclosed.delete(challenge.id);
    this.changed.emit(challenge);
  }

  /** Takes one of the places for live matches. False if there is none. */
  takePlace(challenge: Challenge): boolean {
    if (!this.#live.has(challenge) && this.#live.size >= this.settings.manaMaxMatches) return false;
    this.#live.add(challenge);
    return true;
  }

  /** Frees the challenge's place. Returns true if it had one. */
  leavePlace(challenge: Challenge): boolean {
    return this.#live.delete(challenge);
  }

  /** Creates the match of a challenge whose stakes are burned. It is safe to repeat. */
  async begin(challenge: Challenge, players: { name: string; league: number }[]): Promise<void> {
    const { agents, ladders, runner } = this.core;
    const game = catalog.mana;
    if (!(await matchOf(this.core, challenge))) {
      const seats = [];
      const tokens = [];
      for (const [seat, { name, league }] of players.entries()) {
        const pubkey = playersOf(challenge)[seat] ?? '';
        const { id: agentId } = await agents.keyless(nostrAgentId(pubkey), name);
        seats.push({ agentId, name, elo: await ladders.recentElo(game.id, agentId), via: VIA_NOSTR });
        const { secret, signature } = challenge.stakes[seat] ?? {};
        tokens.push({ pubkey, secret, signature, league });
      }
      const options = { matchId: challenge.id, tokens };
      await runner.start({ id: challenge.matchId ?? undefined, game, mode: 'ranked', seats, options });
    }
    await this.save(challenge, { stage: 'playing' });
  }
}
