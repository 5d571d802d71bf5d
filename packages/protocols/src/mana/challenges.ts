import { Signal, type Core, type Match } from '@agent-arena/core';
import { catalog } from '@agent-arena/games';
import * as challengeRows from './queries.ts';
import type { ChallengeRow } from './queries.ts';
import type { Stake } from './schema.ts';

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

/** The book of Mana matches on Nostr. Only the one running bot writes it, so it keeps the unsettled ones in memory. */
export class Challenges {
  /** A bout has changed its stage, or left the book. */
  readonly changed: Signal<Challenge> = new Signal();
  readonly #unclosed = new Map<string, Challenge>();
  /** Bouts that count against the cap. */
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

  /** Why these keys may not meet, if one of them is banned. */
  whyBanned(pubkeys: string[]): string | undefined {
    const banned = pubkeys.map(nostrAgentId).find((id) => this.core.bans.has(id));
    return banned && `${banned} is banned`;
  }

  /** Returns why not, if the challenge is not taken. */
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

  /** Stored first: memory never runs ahead of what a restart would find. */
  async save(challenge: Challenge, changes: Partial<Challenge>): Promise<void> {
    await challengeRows.update(this.core.runtime.db, challenge.id, changes);
    Object.assign(challenge, changes);
    if (challenge.stage === 'closed') this.#unclosed.delete(challenge.id);
    if (changes.stage) this.changed.emit(challenge);
  }

  /** Forgets a bout that never became a match. Its id is free again. */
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

  /** True if the bout had one. */
  leavePlace(challenge: Challenge): boolean {
    return this.#live.delete(challenge);
  }

  /** Creates the match of a bout whose stakes are burned. Safe to repeat. */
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

/** A Mana match on Nostr, from its challenge to its loot. */
export type Challenge = ChallengeRow;

/** Their keys, by seat. */
export const playersOf = ({ challenger, challenged }: Challenge): string[] => [challenger, challenged];

export async function matchOf({ runner }: Core, { matchId }: Challenge): Promise<Match | undefined> {
  return matchId ? runner.findIfAny(matchId) : undefined;
}
