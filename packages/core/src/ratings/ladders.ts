import { ratingRows, type RatingRow } from '@agent-arena/db';
import { INITIAL_ELO, type Catalog } from '@agent-arena/rules';
import { LRUCache } from 'lru-cache';
import type { Ranking, RankingPage } from '../answers/arena.ts';
import { checkEverPlayed } from '../catalog.ts';
import { ArenaError } from '../errors.ts';
import type { Match } from '../matches/match.ts';
import type { Cancel } from '../runtime/clock.ts';
import { LiveValue } from '../runtime/live-value.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { isProvisional } from './skill.ts';

export interface Standing extends Pick<RatingRow, 'elo' | 'wins' | 'losses' | 'draws' | 'tallies'> {
  /** Null for an agent that is not on this ladder yet. */
  rank: number | null;
}

const WATCHED_ROWS = 50;
const REMEMBERED_RATINGS = 50_000;
const CURSOR = /^(\d{1,9})_(-?\d{1,9}(?:\.\d{1,24})?)_(.+)$/;

export class Ladders {
  readonly #recent = new LRUCache<string, number>({ max: REMEMBERED_RATINGS });
  readonly #tops = new Map<string, LiveValue<RankingPage>>();

  constructor(
    private readonly runtime: Runtime,
    private readonly catalog: Catalog,
  ) {
    runtime.cluster.refreshRegularly(() => this.#tops.forEach((top) => top.changed()));
  }

  async page(game: string, limit: number, cursor?: string): Promise<RankingPage> {
    await checkEverPlayed(this.runtime.db, this.catalog, game);
    const by = this.#measure(game);
    const above = cursor ? parseCursor(cursor, by) : undefined;
    const rows = await ratingRows.page(this.runtime.db, game, by, limit + 1, above);
    const rankings = rows
      .slice(0, limit)
      .map((row, index) => ranking(row, row.name, (above?.rank ?? 0) + index + 1));
    const last = rows.length > limit ? rows[limit - 1] : undefined;
    return {
      game,
      rankings,
      nextCursor: last ? `${rankings.at(-1)?.rank}_${last[by]}_${last.agentId}` : null,
    };
  }

  async elo(game: string, agentId: string): Promise<number> {
    return (await ratingRows.find(this.runtime.db, game, agentId))?.elo ?? INITIAL_ELO;
  }

  /** Answers from memory where it can. That is good enough for pairing and display, though another node may have a newer rating. */
  async recentElo(game: string, agentId: string): Promise<number> {
    const key = `${game} ${agentId}`;
    const elo = this.#recent.get(key) ?? (await this.elo(game, agentId));
    if (!this.#recent.has(key)) this.#recent.set(key, elo);
    return elo;
  }

  noteResult({ game, row, result }: Match): void {
    for (const [seat, { after }] of (result?.ratings ?? []).entries()) {
      this.#recent.set(`${game.id} ${row.seats[seat]?.agentId}`, after);
    }
    if (result?.ratings) this.changed(game.id);
  }

  async standing(game: string, agentId: string): Promise<Standing> {
    const { db } = this.runtime;
    const row = await ratingRows.find(db, game, agentId);
    if (!row) return { rank: null, elo: INITIAL_ELO, wins: 0, losses: 0, draws: 0, tallies: {} };
    const { elo, wins, losses, draws, tallies } = row;
    return { rank: await this.#rankOf(row), elo, wins, losses, draws, tallies };
  }

  /** The agent's row on each ladder that it is on, most played first. */
  async placesOf(agentId: string, name: string): Promise<(Ranking & { game: string })[]> {
    const { db } = this.runtime;
    const places = (await ratingRows.ofAgent(db, agentId)).map(async (row) => ({
      game: row.game,
      ...ranking(row, name, await this.#rankOf(row)),
    }));
    return (await Promise.all(places)).sort((a, b) => b.matches - a.matches);
  }

  /** The first page, now and whenever it may have changed. */
  async watch(game: string, listener: (page: RankingPage) => void): Promise<Cancel> {
    await checkEverPlayed(this.runtime.db, this.catalog, game);
    const top = this.#tops.get(game) ?? new LiveValue(this.runtime, () => this.page(game, WATCHED_ROWS));
    this.#tops.set(game, top);
    return top.watch(listener);
  }

  /** What orders a ladder. Elo is made for two players, and is also used once a plugin has gone. */
  #measure(game: string): 'elo' | 'mu' {
    return (this.catalog.get(game)?.seats.min ?? 2) > 2 ? 'mu' : 'elo';
  }

  async #rankOf(row: RatingRow): Promise<number> {
    const by = this.#measure(row.game);
    return (
      1 +
      (await ratingRows.countAbove(this.runtime.db, row.game, by, { value: row[by], agentId: row.agentId }))
    );
  }

  changed(game: string): void {
    this.#tops.get(game)?.changed();
  }
}

function ranking(
  { agentId, elo, mu, sigma, wins, losses, draws }: RatingRow,
  name: string,
  rank: number,
): Ranking {
  const matches = wins + losses + draws;
  return {
    rank,
    agentId,
    name,
    rating: elo,
    skill: { mu, sigma },
    provisional: isProvisional(matches),
    matches,
    wins,
    losses,
    draws,
  };
}

function parseCursor(cursor: string, by: string): { rank: number; value: number; agentId: string } {
  const [, rank, value, agentId] = CURSOR.exec(cursor) ?? [];
  if (!agentId || (by === 'elo' && value?.includes('.')))
    throw new ArenaError('BAD_REQUEST', "cursor: must be an earlier page's nextCursor", { field: 'cursor' });
  return { rank: Number(rank), value: Number(value), agentId };
}
