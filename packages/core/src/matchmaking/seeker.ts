import type { Seat } from '@agent-arena/db';
import type { ArenaError } from '../errors.ts';
import type { Match } from '../matches/match.ts';
import type { Waiter } from './pairing.ts';

/** Somebody in a pool: a stored ticket, or a connection. */
export interface Seeker extends Waiter, Pick<Seat, 'name' | 'bound' | 'requestId' | 'node'> {
  ticketId?: string;
  matched?(match: Match): void;
  /** The match that it waits for can no longer be made. */
  failed?(error: ArenaError): void;
}
