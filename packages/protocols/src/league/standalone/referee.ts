import { Outbound, POINTS } from '@agent-arena/core';
import { messageOf } from '@agent-arena/core/input';
import { shown } from '../conformance/deviations.ts';
import { inMemoryMatch, refereeMatch } from '../referee/referee-match.ts';
import { compose, type Assignment, type Message } from '../wire/messages.ts';
import { Peer } from '../wire/peer.ts';
import type { IncomingCall } from '../wire/rpc.ts';
import { Membership, type StandaloneAgent, type StandaloneSettings } from './membership.ts';
import { readAssignment } from './read-assignment.ts';

/** The retries outlast a manager's restart, because a lost report means that the match is played twice. */
const REPORT_RETRIES = 90;

/** Runs a standalone referee under any manager. `allowed` lists what it may call besides public addresses. */
export function runReferee(
  settings: StandaloneSettings,
  capacity: number,
  allowed: string[],
): Promise<StandaloneAgent> {
  const { clock, entropy, signal, say } = settings;
  const membership = new Membership(settings);
  const outbound = new Outbound(clock, allowed);
  const peers = new Map<string, Peer>();
  const taken = new Set<string>();

  function peerAt(endpoint: string): Peer {
    const peer =
      peers.get(endpoint) ??
      new Peer({ endpoint, wrapping: 'flat', outbound, now: () => clock.now(), signal });
    peers.set(endpoint, peer);
    return peer;
  }

  async function playAndReport(match: Assignment): Promise<void> {
    const { league_id, round_id, match_id, game_type } = match;
    // Players are never shown the real token: with it they could report results.
    const referee = { senderInfo: { ...membership.senderInfo, token: undefined }, clock, signal };
    const players = [match.player_A_endpoint, match.player_B_endpoint].map(peerAt);
    const result = await refereeMatch(referee, match, players, inMemoryMatch(entropy.hex(32)));
    const { status, winner_player_id: winner, drawn_number, choices, reason } = result;

    const points = (id: string): number =>
      status === 'DRAW' ? POINTS.DRAW : id === winner ? POINTS.WIN : POINTS.LOSE;
    const score = Object.fromEntries(Object.keys(choices).map((id) => [id, points(id)]));
    const body = {
      league_id,
      round_id,
      match_id,
      game_type,
      result: { winner, score, details: { drawn_number, choices } },
    };
    const answer = await membership.call(
      'MATCH_RESULT_REPORT',
      compose(membership.senderInfo, 'MATCH_RESULT_REPORT', `conv-${league_id}-${match_id}`, body),
      REPORT_RETRIES,
    );
    const refused = answer.message_type === 'LEAGUE_ERROR' || answer.status === 'REJECTED';
    const why = answer.context ?? answer.reason ?? answer.error_description;
    say(`${match_id}: ${reason}${refused ? `; the report was refused: ${JSON.stringify(why)}` : ''}`);
  }

  function handle(call: IncomingCall): Message {
    if (call.type !== 'MATCH_ASSIGNMENT') return { status: 'ACK' };
    const match = readAssignment(call, membership.leagueId);
    const { league_id, match_id, game_type } = match;
    if (game_type !== 'even_odd') {
      say(`Refused ${match_id}: its game_type is ${shown(game_type)}, and only even_odd is refereed here`);
      return { status: 'REJECTED', reason: 'Unsupported game type' };
    }
    if (!taken.has(`${league_id} ${match_id}`)) {
      taken.add(`${league_id} ${match_id}`);
      playAndReport(match).catch(
        (error: unknown) => signal.aborted || say(`${match_id} could not be reported: ${messageOf(error)}`),
      );
    }
    return { status: 'ACCEPTED', match_id };
  }

  return membership.join('referee', { max_concurrent_matches: capacity }, ['MATCH_ASSIGNMENT'], handle);
}
