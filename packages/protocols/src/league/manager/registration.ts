import { contactEndpoint, displayName } from '@agent-arena/api';
import { ArenaError, type Tournament } from '@agent-arena/core';
import { isObject } from '@agent-arena/core/input';
import { z } from 'zod';
import type { Leagues } from '../leagues.ts';
import type { Refusal } from '../refusals.ts';
import { findingsOn, publishable, shown, storable, wrongMethod } from '../wire/deviations.ts';
import type { Body, Message } from '../wire/messages.ts';
import { ERROR_NAMES, METHODS } from '../wire/methods.ts';
import type { IncomingCall } from '../wire/rpc.ts';
import { LeagueRefusal } from './refusal.ts';
import { claimedId, requireConformance } from './scrutiny.ts';

type Admission = Omit<Body<'LEAGUE_REGISTER_RESPONSE'>, 'player_id'> & { id: string | null; token?: string };

const ROLES = { LEAGUE_REGISTER_REQUEST: 'player', REFEREE_REGISTER_REQUEST: 'referee' } as const;
const essentials = z.object({
  name: displayName,
  endpoint: contactEndpoint,
  capacity: z.int().min(1).max(10).catch(1),
});

type Request = IncomingCall<keyof typeof ROLES>;

/** Admits a player or a referee, or records why not. */
export async function register(leagues: Leagues, tournament: Tournament, call: Request): Promise<Admission> {
  const refused = (reason: string): Promise<void> =>
    leagues.refusals.record(tournament.row.id, refusalOf(ROLES[call.type], call.message, reason));
  const admission = await admit(leagues, tournament, call).catch(async (error: unknown) => {
    if (error instanceof LeagueRefusal) await refused(`${error.code}: ${error.message}`);
    throw error;
  });
  if (admission.reason) await refused(admission.reason);
  return admission;
}

/** Everything in it is outside input. The reason is public, so it loses the host that the address guard names. */
export function refusalOf(role: Refusal['role'], message: Message, reason: string): Refusal {
  const { name, endpoint } = applicantIn(role, message);
  return {
    role,
    name: typeof name === 'string' && name.trim() ? publishable(name, 60) : null,
    endpoint: typeof endpoint === 'string' && endpoint ? storable(endpoint, 200) : null,
    reason: publishable(reason.replace(/(?<=^Contact endpoint refused: )\S+/, 'it'), 1000),
  };
}

function applicantIn(role: Refusal['role'], message: Message): Message {
  const nested = message[`${role}_meta`];
  const meta: Message = { ...message, ...(isObject(nested) && nested) };
  return {
    ...meta,
    name: meta.display_name ?? meta.name ?? meta[`${role}_name`],
    endpoint: meta.contact_endpoint ?? meta.endpoint ?? meta.url,
    capacity: meta.max_concurrent_matches,
  };
}

async function admit(
  leagues: Leagues,
  { row }: Tournament,
  { type, name, wrapping, message }: Request,
): Promise<Admission> {
  const role = ROLES[type];
  const meta = applicantIn(role, message);
  const applicant = essentials.safeParse(meta);
  if (!row.options.lenient || !applicant.success) requireConformance(type, message, applicant.success);
  if (!applicant.success)
    throw new LeagueRefusal('E003', 'A display_name and a contact_endpoint are required.');

  const rejected = (reason: string): Admission => ({ status: 'REJECTED', id: null, reason });
  if (!row.options.lenient) {
    const version = meta.protocol_version;
    if (typeof version === 'string' && version !== '' && !/^(2(\.|$)|league\.v2$)/.test(version)) {
      throw new LeagueRefusal('E018', `Protocol version mismatch: ${shown(version)} is not 2.x.`);
    }
    if (!(Array.isArray(meta.game_types) && meta.game_types.includes(row.game)))
      return rejected(`Unsupported game type: game_types must include ${row.game}`);
  }

  try {
    const { id, token } = await leagues.members.register(row.id, {
      ...applicant.data,
      role,
      wrapping,
      wantedId: role === 'player' ? claimedId(message) : undefined,
      token: message.auth_token,
    });
    const findings = findingsOn(type, message);
    if (wrapping !== 'flat' || name !== METHODS[type])
      findings.push(wrongMethod(type, `${shown(name)}, wrapped as ${wrapping}`));
    for (const finding of findings) leagues.findings.note(row.id, id, finding);
    return { status: 'ACCEPTED', id, token, reason: null, league_id: row.id };
  } catch (error) {
    if (!(error instanceof ArenaError)) throw error;
    if (error.code !== 'INVALID_STATE') return rejected(error.message);
    return {
      ...rejected(`Registration closed - league already started (${ERROR_NAMES.E019})`),
      error_code: 'E019',
    };
  }
}
