import { fixtureId, type Tournament } from '@agent-arena/core';
import type { FixtureRow } from '@agent-arena/db';
import { optionsOf } from '../schema.ts';
import { BODIES, type Body, type Message } from '../wire/messages.ts';
import { ERROR_NAMES } from '../wire/methods.ts';
import { pairingOf, standingOf, statusOf } from './message-bodies.ts';
import { claimedId, LeagueRefusal, notRegistered } from './validation.ts';

const query = BODIES.LEAGUE_QUERY.partial({ league_id: true, query_params: true });

export function answerQuery(
  tournament: Tournament,
  message: Message,
  refereeOf: (fixture: FixtureRow) => string,
): Body<'LEAGUE_QUERY_RESPONSE'> {
  const parsed = query.safeParse(message);
  if (!parsed.success)
    throw new LeagueRefusal(
      'E003',
      `query_type must be one of ${query.shape.query_type.options.join(', ')}, and query_params fit it.`,
    );
  const { query_type, query_params: { round_id, player_id: asked } = {} } = parsed.data;
  const found = (data: Message): Body<'LEAGUE_QUERY_RESPONSE'> => ({ query_type, success: true, data });
  const describe = (fixture: FixtureRow): Message => ({
    ...pairingOf(tournament, fixture),
    round_id: fixture.round,
    referee_endpoint: refereeOf(fixture),
    status: statusOf(fixture),
    winner: [fixture.a, fixture.b][fixture.result?.verdicts.indexOf('WIN') ?? -1] ?? null,
  });

  if (query_type === 'GET_STANDINGS') return found({ standings: tournament.standings.map(standingOf) });
  if (query_type === 'GET_SCHEDULE') {
    const rounds = Array.from({ length: tournament.rounds }, (_, index) => index + 1).filter(
      (round) => round === (round_id ?? round),
    );
    return found({
      total_rounds: tournament.rounds,
      schedule: rounds.map((round) => ({ round_id: round, matches: tournament.round(round).map(describe) })),
    });
  }

  const id = asked ?? (optionsOf(tournament.row).lenient ? claimedId(message) : undefined);
  if (!id)
    throw new LeagueRefusal('E003', `query_params.player_id is required for ${query_type}.`, {
      field: 'query_params.player_id',
    });
  const standing = tournament.standings.find((row) => row.id === id);
  if (!standing) {
    const { code, message: why } = notRegistered(id);
    return {
      query_type,
      success: false,
      error: { error_code: code, error_name: ERROR_NAMES[code], error_description: why },
    };
  }
  const own = tournament.fixtures.filter(({ a, b }) => a === id || b === id);
  if (query_type === 'GET_PLAYER_STATS')
    return found({ ...standingOf(standing), matches: own.filter(({ result }) => result).map(describe) });
  const next = own.find(({ result }) => !result);
  const opponent_id = next?.a === id ? next.b : next?.a;
  return found({
    next_match: next
      ? { match_id: fixtureId(next), round_id: next.round, opponent_id, referee_endpoint: refereeOf(next) }
      : null,
  });
}
