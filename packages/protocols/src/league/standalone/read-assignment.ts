import { RPC } from '@agent-arena/api/http';
import { isObject } from '@agent-arena/core/input';
import { assignment, type Assignment, type Message } from '../wire/messages.ts';
import { RpcFault, type IncomingCall } from '../wire/rpc.ts';

/**
 * The specification leaves `assign_match` open, so other managers spell it in their own ways. Only the match's id
 * and both players are needed. `leagueId` is the league that the referee registered in.
 */
export function readAssignment({ id, message }: IncomingCall, leagueId = 'league'): Assignment {
  const fields = byPlainName({ ...message, ...(isObject(message.match) && message.match) });
  const [a, b] = [playerIn(fields, 'a', 0), playerIn(fields, 'b', 1)];
  const round = fields.roundid ?? fields.round ?? /^R(\d+)/.exec(String(fields.matchid))?.[1] ?? 1;
  const parsed = assignment.safeParse({
    league_id: fields.leagueid ?? leagueId,
    round_id: typeof round === 'string' ? Number(round.replace(/^R/, '')) : round,
    match_id: fields.matchid,
    game_type: fields.gametype ?? 'even_odd',
    player_A_id: a.id,
    player_B_id: b.id,
    player_A_endpoint: a.endpoint,
    player_B_endpoint: b.endpoint,
    records: fields.records,
  });
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues.map(({ path, message: rule }) => `${path.join('.')} ${rule}`);
  throw new RpcFault(RPC.invalidParams, `Invalid params of assign_match: ${faults.join('; ')}`, id);
}

/** Names lose their case and underscores. Null and "" count as absent. */
function byPlainName(message: Message): Message {
  return Object.fromEntries(
    Object.entries(message)
      .filter(([, value]) => value !== null && value !== '')
      .map(([name, value]) => [name.toLowerCase().replaceAll('_', ''), value]),
  );
}

/** A player is `player_A` or `player1`, in flat fields or as an object, or else is listed in `players`. */
function playerIn(fields: Message, letter: string, seat: number): Message {
  const field = (suffix: string): unknown =>
    fields[`player${letter}${suffix}`] ?? fields[`player${seat + 1}${suffix}`];
  const whole: unknown = field('') ?? (Array.isArray(fields.players) ? fields.players[seat] : undefined);
  const own = isObject(whole) ? byPlainName(whole) : { id: whole };
  return {
    id: field('id') ?? own.playerid ?? own.id,
    endpoint: field('endpoint') ?? field('url') ?? own.contactendpoint ?? own.endpoint ?? own.url,
  };
}
