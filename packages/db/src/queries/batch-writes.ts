import type { Entry } from '@agent-arena/rules';
import { sql, type SQL } from 'drizzle-orm';
import { asTable } from '../as-table.ts';
import type { MatchResult } from '../schema/matches.ts';
import type { DeliveryType } from '../schema/webhooks.ts';
import type { MatchRow } from './matches.ts';
import type { RatingRow } from './ratings.ts';

// The parts of a batch's one statement.

export interface Append {
  matchId: string;
  seq: number;
  entry: Entry;
  deadline: number | null;
  ending?: Ending;
}

export interface Ending {
  game: string;
  /** Every agent in the match. */
  seated: string[];
  /** In seat order; empty when the match is not rated. */
  agentIds: string[];
  /** Given those agents' rows as they stand, says what they become. */
  rate(before: RatingRow[]): { result: MatchResult; after: RatingRow[] };
}

export interface Finish {
  id: string;
  at: number;
  result: MatchResult;
}

/** An agent's coming to a match, or its leaving. */
export interface Seating {
  agentId: string;
  matchId: string;
  type: DeliveryType;
  at: number;
}

const UNREADABLE = /(?<!\\)(\\\\)*\\u(0000|d[89a-f])/;

/** A `json` column would take U+0000 and lone surrogates, and every later query that looked inside it would fail. */
function json(value: unknown): string {
  const text = JSON.stringify(value);
  if (text.includes('\\u') && UNREADABLE.test(text))
    throw new Error('Postgres cannot read U+0000 or a lone surrogate');
  return text;
}

export function logging(appends: Append[]): SQL {
  return sql`insert into match_log (match_id, seq, entry, deadline)
    select id, seq::int, entry::json, to_timestamp(deadline::int8 / 1000::float8) from ${asTable(
      'e',
      appends,
      {
        id: ({ matchId }) => matchId,
        seq: ({ seq }) => seq,
        entry: ({ entry }) => json(entry),
        deadline: ({ deadline }) => deadline && Math.round(deadline),
      },
    )}`;
}

export function creating(matches: MatchRow[]): SQL {
  return sql`insert into matches (id, game, game_version, mode, seed, options, seats, started_at)
    select id, game, version::int, mode, seed, options::json, seats::json, to_timestamp(at::int8 / 1000::float8)
    from ${asTable('m', matches, {
      id: ({ id }) => id,
      game: ({ game }) => game,
      version: ({ gameVersion }) => gameVersion,
      mode: ({ mode }) => mode,
      seed: ({ seed }) => seed,
      options: ({ options }) => json(options),
      seats: ({ seats }) => json(seats),
      at: ({ startedAt }) => Math.round(startedAt),
    })}`;
}

export function finishing(finishes: Finish[]): SQL {
  return sql`update matches set finished_at = to_timestamp(at::int8 / 1000::float8), result = f.result::json
    from ${asTable('f', finishes, {
      id: ({ id }) => id,
      at: ({ at }) => Math.round(at),
      result: ({ result }) => json(result),
    })} where matches.id = f.id`;
}

export function rating(rows: RatingRow[]): SQL {
  return sql`insert into ratings (agent_id, game, elo, mu, sigma, wins, losses, draws, tallies,
      seat_balance, early_forfeits)
    select id, game, elo::int, mu::float8, sigma::float8, wins::int, losses::int, draws::int, tallies::jsonb,
      balance::int, forfeits::jsonb
    from ${asTable('r', rows, {
      id: ({ agentId }) => agentId,
      game: ({ game }) => game,
      elo: ({ elo }) => elo,
      mu: ({ mu }) => mu,
      sigma: ({ sigma }) => sigma,
      wins: ({ wins }) => wins,
      losses: ({ losses }) => losses,
      draws: ({ draws }) => draws,
      tallies: ({ tallies }) => json(tallies),
      balance: ({ seatBalance }) => seatBalance,
      forfeits: ({ earlyForfeits }) => json(earlyForfeits),
    })}
    on conflict (agent_id, game) do update set elo = excluded.elo, mu = excluded.mu, sigma = excluded.sigma,
      wins = excluded.wins, losses = excluded.losses, draws = excluded.draws, tallies = excluded.tallies,
      seat_balance = excluded.seat_balance, early_forfeits = excluded.early_forfeits`;
}

/**
 * Three parts: `seatings`; `appeared`, for those that begin; and `queued`, a row in the outbox for each whose agent
 * has a webhook. The `limit` keeps that to one index probe a seat; with no webhook at all, no seat is read.
 */
export function seating(seatings: Seating[]): SQL {
  return sql`seatings as (select * from ${asTable('s', seatings, {
    agent: ({ agentId }) => agentId,
    match: ({ matchId }) => matchId,
    type: ({ type }) => type,
    at: ({ at }) => Math.round(at),
  })}), appeared as (
      insert into appearances (agent_id, match_id) select agent, match from seatings where type = 'MATCH_ASSIGNED'
    ), queued as (
      insert into webhook_deliveries (agent_id, match_id, type, created_at, due_at)
      select agent, match, type, to_timestamp(at::int8 / 1000::float8), to_timestamp(at::int8 / 1000::float8)
      from seatings, lateral (select from webhooks where agent_id = agent limit 1) hooked
      where exists (select from webhooks) returning null::text as match_id
    )`;
}
