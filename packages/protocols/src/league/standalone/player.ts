import { RPC } from '@agent-arena/api/http';
import { PARITIES, type Parity } from '@agent-arena/games';
import { pick } from '@agent-arena/rules';
import { BODIES, compose, stamp, type Message } from '../wire/messages.ts';
import type { CallType } from '../wire/methods.ts';
import { RpcFault, type IncomingCall } from '../wire/rpc.ts';
import { Membership, type StandaloneAgent, type StandaloneSettings } from './membership.ts';

const SERVED: CallType[] = [
  'GAME_INVITATION',
  'CHOOSE_PARITY_CALL',
  'GAME_OVER',
  'GAME_ERROR',
  'ROUND_ANNOUNCEMENT',
  'LEAGUE_STANDINGS_UPDATE',
];

/** A player that keeps to the protocol, for filling a league and for comparing one's own with. */
export function runPlayer(
  settings: StandaloneSettings,
  strategy: Parity | 'random',
): Promise<StandaloneAgent> {
  const membership = new Membership(settings);
  const { senderInfo } = membership;

  function handle({ id, type, message }: IncomingCall): Message {
    if (type === 'GAME_INVITATION' || type === 'CHOOSE_PARITY_CALL') {
      const { match_id, conversation_id } = message;
      if (typeof match_id !== 'string')
        throw new RpcFault(RPC.invalidParams, 'Invalid params: match_id is required', id);
      const conversation = typeof conversation_id === 'string' ? conversation_id : match_id;
      const about = { match_id, player_id: senderInfo.sender.replace('player:', '') };
      const parity_choice = strategy === 'random' ? pick(PARITIES, settings.entropy.random) : strategy;
      return type === 'GAME_INVITATION'
        ? compose(senderInfo, 'GAME_JOIN_ACK', conversation, {
            ...about,
            arrival_timestamp: stamp(senderInfo.now()),
            accept: true,
          })
        : compose(senderInfo, 'CHOOSE_PARITY_RESPONSE', conversation, { ...about, parity_choice });
    }
    const line = describeNotice(type, message);
    if (line) settings.say(line);
    return { status: 'ACK' };
  }

  return membership.join('player', {}, SERVED, handle);
}

function describeNotice(type: CallType, message: Message): string | undefined {
  const over = type === 'GAME_OVER' ? BODIES.GAME_OVER.safeParse(message).data : undefined;
  const error = type === 'GAME_ERROR' ? BODIES.GAME_ERROR.safeParse(message).data : undefined;
  const end = type === 'LEAGUE_COMPLETED' ? BODIES.LEAGUE_COMPLETED.safeParse(message).data : undefined;
  if (over) return `${over.match_id}: ${over.game_result.reason}`;
  if (error) return `${error.match_id}: ${error.error_code} ${error.error_description}`;
  return end && `The league is over. ${end.champion.display_name} won with ${end.champion.points} points.`;
}
