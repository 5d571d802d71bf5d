import type postgres from 'postgres';

const AGENTS = 5000;
const DAYS = 30;
const DAY_MS = 86_400_000;

/** Plays every tenth match, all of them tic-tac-toe. */
export const BUSY_AGENT = 'agent-bot-0';
export const ORDINARY_AGENT = 'agent-bot-7';

/**
 * Stores a month of finished matches with their agents, appearances and ratings, and returns how many are
 * today's: a thirtieth, whatever the hour. Move logs are left out, since no list reads them.
 */
export async function fillArchive(sql: postgres.Sql, matches: number): Promise<number> {
  const now = Date.now();
  const midnight = now - (now % DAY_MS);
  const today = Math.round(matches / DAYS);
  const earlier = matches - today;

  // Only numbers of our own are spliced in.
  await sql.unsafe(`
    set work_mem = '256MB';
    select setseed(0.5);

    insert into agents (id, name, key_hash, created_at, updated_at)
    select 'agent-bot-' || n, 'bot-' || n, md5(n::text), now() - interval '${DAYS} days', now()
    from generate_series(0, ${AGENTS - 1}) n;

    create temporary table played as
    select 'match-' || lpad(to_hex(at), 11, '0') || '000' || lpad(to_hex(n), 8, '0') as id,
      to_timestamp(at / 1000.0) as started_at, a, 1 + (a + step) % ${AGENTS - 1} as b, winner, elo,
      case when a = 0 then 'ttt' else (array['ttt', 'ttt', 'rps', 'rps', 'c4', 'chess', 'go'])[1 + n % 7] end as game,
      case when n % 23 = 0 then 'challenge' else 'ranked' end as mode
    from (
      select n,
        case when n < ${earlier} then ${midnight} - (${earlier} - n) * ${(DAYS - 1) * DAY_MS} / ${earlier}
          else ${midnight} + (n - ${earlier}) * ${now - midnight} / ${today} end as at,
        case when n % 10 = 0 then 0 else 1 + floor(random() * ${AGENTS - 1})::int end as a,
        floor(random() * ${AGENTS - 2})::int as step,
        floor(random() * 2.3)::int as winner,
        1300 + floor(random() * 400)::int as elo
      from generate_series(0, ${matches - 1}::bigint) n
    ) drawn;

    insert into matches (id, game, mode, seed, options, seats, started_at, finished_at, result)
    select id, game, mode, md5(id) || md5(game || id), '{"moveTimeoutSec":15}',
      format('[{"agentId":"agent-bot-%1$s","name":"bot-%1$s","elo":%3$s},'
        '{"agentId":"agent-bot-%2$s","name":"bot-%2$s","elo":%3$s}]', a, b, elo)::json,
      started_at, least(now(), started_at + (5 + elo % 60) * interval '1 s'),
      format('{"verdicts":%s,"reason":null,"ratings":%s}',
        (array['["WIN","LOSE"]', '["LOSE","WIN"]', '["DRAW","DRAW"]'])[1 + winner],
        case when mode = 'ranked' then format('[{"before":%1$s,"after":%2$s},{"before":%1$s,"after":%3$s}]',
          elo, elo + (array[16, -16, 0])[1 + winner], elo - (array[16, -16, 0])[1 + winner]) else 'null' end)::json
    from played;

    insert into appearances (agent_id, match_id)
    select 'agent-bot-' || agent, id from played, lateral (values (a), (b)) seats(agent);

    insert into ratings (game, agent_id, elo, wins, losses, draws)
    select game, 'agent-bot-' || agent, 1200 + floor(random() * 600), count(*) filter (where winner = seat),
      count(*) filter (where winner = 1 - seat), count(*) filter (where winner = 2)
    from played, lateral (values (a, 0), (b, 1)) seats(agent, seat)
    where mode = 'ranked' group by game, agent;

    drop table played;
  `);
  await sql`vacuum analyze`;
  await sql`checkpoint`;
  return today;
}
