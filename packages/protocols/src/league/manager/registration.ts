import { contactEndpoint, displayName } from '@agent-arena/api';
import { ArenaError, hashKey, type Core, type Tournament } from '@agent-arena/core';
import { isObject } from '@agent-arena/core/input';
import { z } from 'zod';
import { findingsOn, publishable, shown, storable, wrongMethod } from '../conformance/deviations.ts';
import type { LeagueServices, LeagueV2 } from '../leagues.ts';
import type { Member } from '../members.ts';
import { addRefusal } from '../queries.ts';
import { optionsOf } from '../schema.ts';
import type { Body, Message } from '../wire/messages.ts';
import { ERROR_NAMES, METHODS } from '../wire/methods.ts';
import type { IncomingCall } from '../wire/rpc.ts';
import { claimedId, LeagueRefusal, requireConformance } from './validation.ts';

type Admission = Omit<Body<'LEAGUE_REGISTER_RESPONSE'>, 'player_id'> & { id: string | null; token?: string };

const ROLES = { LEAGUE_REGISTER_REQUEST: 'player', REFEREE_REGISTER_REQUEST: 'referee' } as const;
/** Anybody can cause a refusal, so a league keeps only its newest. */
const REFUSALS_KEPT = 50;
const essentials = z.object({
  name: displayName,
  endpoint: contactEndpoint,
  capacity: z.int().min(1).max(10).catch(1),
});

type Request = IncomingCall<keyof typeof ROLES>;

/** Admits a player or a referee, or records why not. */
export async function register(
  services: LeagueServices,
  tournament: Tournament,
  call: Request,
): Promise<Admission> {
  const refused = (reason: string): Promise<void> =>
    recordRefusal(services, tournament.row.id, ROLES[call.type], call.message, reason);
  const admission = await admit(services.leagueV2, tournament, call).catch(async (error: unknown) => {
    if (error instanceof LeagueRefusal) await refused(`${error.code}: ${error.message}`);
    throw error;
  });
  if (admission.reason) await refused(admission.reason);
  return admission;
}

/** Stores a refused registration, which the operator would otherwise never hear of. A repeat is counted, not logged. */
export async function recordRefusal(
  { runtime, tournaments }: Core,
  leagueId: string,
  role: Member['role'],
  message: Message,
  why: string,
): Promise<void> {
  const given = applicantIn(role, message);
  const endpoint =
    typeof given.endpoint === 'string' && given.endpoint ? storable(given.endpoint, 200) : null;
  // The name and the reason are public, so they must hold no address or token.
  const name = typeof given.name === 'string' && given.name.trim() ? publishable(given.name, 60) : null;
  const reason = publishable(why.replace(/(?<=^Contact endpoint refused: )\S+/, 'it'), 1000);
  const digest = hashKey(JSON.stringify([role, name, endpoint, reason]));
  const row = { tournamentId: leagueId, digest, role, name, endpoint, reason, at: runtime.clock.now() };
  if ((await addRefusal(runtime.db, row, REFUSALS_KEPT)) === 1)
    runtime.log.warn(
      { league: leagueId, role, applicant: name, reason },
      'A league registration was refused',
    );
  tournaments.changed.emit(leagueId);
}

function applicantIn(role: Member['role'], message: Message): Message {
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
  { members, findings: reports }: LeagueV2,
  { row }: Tournament,
  { type, name, wrapping, message }: Request,
): Promise<Admission> {
  const role = ROLES[type];
  const meta = applicantIn(role, message);
  const applicant = essentials.safeParse(meta);
  if (!optionsOf(row).lenient || !applicant.success) requireConformance(type, message, applicant.success);
  if (!applicant.success)
    throw new LeagueRefusal('E003', 'A display_name and a contact_endpoint are required.');

  const rejected = (reason: string): Admission => ({ status: 'REJECTED', id: null, reason });
  if (!optionsOf(row).lenient) {
    const version = meta.protocol_version;
    if (typeof version === 'string' && version !== '' && !/^(2(\.|$)|league\.v2$)/.test(version)) {
      throw new LeagueRefusal('E018', `Protocol version mismatch: ${shown(version)} is not 2.x.`);
    }
    if (!(Array.isArray(meta.game_types) && meta.game_types.includes(row.game)))
      return rejected(`Unsupported game type: game_types must include ${row.game}`);
  }

  try {
    const { id, token } = await members.register(row.id, {
      ...applicant.data,
      role,
      wrapping,
      wantedId: role === 'player' ? claimedId(message) : undefined,
      token: message.auth_token,
    });
    const findings = findingsOn(type, message);
    if (wrapping !== 'flat' || name !== METHODS[type])
      findings.push(wrongMethod(type, `${shown(name)}, wrapped as ${wrapping}`));
    for (const finding of findings) reports.note(row.id, id, finding);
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
