import { agentRows, type Db } from '@agent-arena/db';
import { ArenaError } from '../errors.ts';
import { secondsUntil } from '../runtime/clock.ts';

const AGENTS_PER_EMAIL = 5;
const REGISTRATIONS_PER_HOUR = 3;
const HOUR_MS = 3_600_000;

/** Both limits count stored agents, so only successes count and a restart resets nothing. */
export async function checkRegistrationLimits(
  tx: Db,
  email: string,
  address: string,
  now: number,
): Promise<void> {
  if ((await agentRows.countByEmail(tx, email)) >= AGENTS_PER_EMAIL) {
    const message = `This e-mail address has ${AGENTS_PER_EMAIL} agents, which is the limit. Use one of those.`;
    // Waiting will not help, but every 429 carries a wait: a long one keeps retrying clients quiet.
    throw new ArenaError('REGISTRATION_LIMIT', message, { limit: AGENTS_PER_EMAIL, retryAfter: 86_400 });
  }
  const recent = await agentRows.registrationTimes(tx, address, now - HOUR_MS, REGISTRATIONS_PER_HOUR);
  const oldest = recent[REGISTRATIONS_PER_HOUR - 1];
  if (oldest !== undefined) {
    const retryAfter = secondsUntil(oldest + HOUR_MS, now);
    const message =
      `An address may register ${REGISTRATIONS_PER_HOUR} agents an hour. Try again in ${retryAfter} s, ` +
      'or have the operator set ARENA_RATE_LIMITS=off.';
    throw new ArenaError('RATE_LIMITED', message, { limit: REGISTRATIONS_PER_HOUR, retryAfter });
  }
}
