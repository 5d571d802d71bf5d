import { Signal, type Core } from '@agent-arena/core';
import { catalog } from '@agent-arena/games';
import { matchOf, playersOf, type Bout } from './bout.ts';
import * as boutRows from './queries.ts';
import type { Stake } from './schema.ts';

export interface BoutSettings {
  manaMaxMatches: number;
  manaLoot: number;
}

interface Challenge extends Pick<Bout, 'id' | 'challenger' | 'challenged' | 'createdAt'> {
  stake: Stake;
}

export const VIA_NOSTR = 'nostr';
export const CHALLENGE_LIFE_MS = 10 * 60_000;
const CHALLENGES_PER_KEY = 10;
const CHALLENGES_IN_ALL = 5000;

const nostrAgentId = (pubkey: string): string => `nostr-${pubkey}`;

/** The book of Mana matches on Nostr. Only the one running bot writes it, so it keeps the unsettled ones in memory. */
export class Bouts {
  /** A bout has changed its stage, or left the book. */
  readonly moved: Signal<Bout> = new Signal();
  readonly #unsettled = new Map<string, Bout>();
  /** Bouts that count against the cap. */
  readonly #live = new Set<Bout>();

  constructor(
    private readonly core: Core,
    private readonly settings: BoutSettings,
  ) {}

  async load(): Promise<void> {
    for (const bout of await boutRows.unsettled(this.core.runtime.db)) {
      this.#unsettled.set(bout.id, bout);
      if (bout.matchId) this.#live.add(bout);
    }
  }

  unsettled(): Bout[] {
    return [...this.#unsettled.values()];
  }

  has(bout: Bout): boolean {
    return this.#unsettled.get(bout.id) === bout;
  }

  async find(id: string): Promise<Bout | undefined> {
    return this.#unsettled.get(id) ?? boutRows.byId(this.core.runtime.db, id);
  }

  /** Why these keys may not meet, if one of them is banned. */
  whyBarred(pubkeys: string[]): string | undefined {
    const banned = pubkeys.map(nostrAgentId).find((id) => this.core.bans.has(id));
    return banned && `${banned} is banned`;
  }

  /** Returns why not, if the challenge is not taken. */
  async open({ stake, ...challenge }: Challenge): Promise<string | undefined> {
    const pending = this.unsettled().filter(({ matchId }) => !matchId);
    if (pending.length >= CHALLENGES_IN_ALL) return `${CHALLENGES_IN_ALL} challenges are open already`;
    if (pending.filter(({ challenger }) => challenger === challenge.challenger).length >= CHALLENGES_PER_KEY)
      return `a key may have ${CHALLENGES_PER_KEY} open challenges`;

    const blank = { matchId: null, published: 0, lootAmount: this.settings.manaLoot, loot: null };
    const bout: Bout = { ...challenge, ...blank, stage: 'open', stakes: [stake] };
    await boutRows.insert(this.core.runtime.db, bout);
    this.#unsettled.set(bout.id, bout);
    this.moved.emit(bout);
    return undefined;
  }

  /** Stored first: memory never runs ahead of what a restart would find. */
  async save(bout: Bout, changes: Partial<Bout>): Promise<void> {
    await boutRows.update(this.core.runtime.db, bout.id, changes);
    Object.assign(bout, changes);
    if (bout.stage === 'closed') this.#unsettled.delete(bout.id);
    if (changes.stage) this.moved.emit(bout);
  }

  /** Forgets a bout that never became a match. Its id is free again. */
  async drop(bout: Bout): Promise<void> {
    await boutRows.remove(this.core.runtime.db, bout.id);
    this.#unsettled.delete(bout.id);
    this.moved.emit(bout);
  }

  /** Takes one of the places for live matches. False if there is none. */
  takePlace(bout: Bout): boolean {
    if (!this.#live.has(bout) && this.#live.size >= this.settings.manaMaxMatches) return false;
    this.#live.add(bout);
    return true;
  }

  /** True if the bout had one. */
  leavePlace(bout: Bout): boolean {
    return this.#live.delete(bout);
  }

  /** Creates the match of a bout whose stakes are burned. Safe to repeat. */
  async begin(bout: Bout, players: { name: string; league: number }[]): Promise<void> {
    const { agents, ladders, runner } = this.core;
    const game = catalog.mana;
    if (!(await matchOf(this.core, bout))) {
      const seats = [];
      const tokens = [];
      for (const [seat, { name, league }] of players.entries()) {
        const pubkey = playersOf(bout)[seat] ?? '';
        const { id: agentId } = await agents.keyless(nostrAgentId(pubkey), name);
        seats.push({ agentId, name, elo: await ladders.recentElo(game.id, agentId), via: VIA_NOSTR });
        const { secret, signature } = bout.stakes[seat] ?? {};
        tokens.push({ pubkey, secret, signature, league });
      }
      const options = { matchId: bout.id, tokens };
      await runner.start({ id: bout.matchId ?? undefined, game, mode: 'ranked', seats, options });
    }
    await this.save(bout, { stage: 'playing' });
  }
}
