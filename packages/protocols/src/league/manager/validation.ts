import { deviationsOf, shown } from '../conformance/deviations.ts';
import { holdsToken, type Member } from '../members.ts';
import type { Body, Message, MessageType } from '../wire/messages.ts';
import { ERROR_NAMES, type LeagueErrorCode } from '../wire/methods.ts';

/** Becomes a LEAGUE_ERROR: the `result` of the call that it refuses. */
export class LeagueRefusal extends Error {
  constructor(
    readonly code: LeagueErrorCode,
    message: string,
    readonly context: object = {},
  ) {
    super(message);
  }

  bodyFor(original_message_type: string): Body<'LEAGUE_ERROR'> {
    const name = ERROR_NAMES[this.code];
    const context = { ...this.context, reason: this.message };
    return {
      error_code: this.code,
      error_name: name,
      error_description: name,
      original_message_type,
      context,
    };
  }
}

const LENIENT_HINT = 'A league created with lenient: true would take this message.';

/** Throws a `LeagueRefusal` if the message departs from the specification. */
export function requireConformance(type: MessageType, message: Message, lenientWouldDo: boolean): void {
  const findings = deviationsOf(type, message);
  const wrong = (subject: string): boolean =>
    findings.some((each) => each.subject === subject && !['nothing', 'null'].includes(each.found));
  if (findings.length === 0) return;
  const code = wrong('protocol') ? 'E018' : wrong('timestamp') ? 'E021' : 'E003';
  const reason = findings
    .slice(0, 10)
    .map(({ subject, found, expected }) => `${subject} ${expected} (found ${found})`)
    .join('; ');
  throw new LeagueRefusal(code, reason, {
    field: findings[0]?.subject,
    ...(lenientWouldDo && { hint: LENIENT_HINT }),
  });
}

export function claimedId({ sender }: Message): string | undefined {
  return typeof sender === 'string' ? /^(?:player|referee):(.+)$/.exec(sender)?.[1] : undefined;
}

/** The token decides who is calling, since many players go on using an id of their own. */
export function authenticate(message: Message, members: Member[]): Member {
  const { auth_token: token } = message;
  if (!token || typeof token !== 'string')
    throw new LeagueRefusal('E011', 'Send the auth_token from your registration.');
  const holder = members.find((member) => holdsToken(member, token));
  const claimed = members.find(({ id }) => id === claimedId(message));
  if (holder && (!claimed || claimed === holder)) return holder;
  if (!claimed && /^P\d+$/.test(claimedId(message) ?? '')) throw notRegistered(claimedId(message));
  const context = { expected_format: 'tok_{agent_id}_{hash}' };
  throw new LeagueRefusal('E012', "This is not the sender's token in this league.", context);
}

export function notRegistered(id: unknown): LeagueRefusal {
  return new LeagueRefusal('E005', `There is no player ${shown(id)} in this league.`);
}
