import { DrizzleQueryError } from 'drizzle-orm';

/** Keeps only the driver's message and code. Drizzle and PGlite attach the parameters, which must not reach a log. */
export function driverError(error: unknown): unknown {
  if (!(error instanceof DrizzleQueryError) || !error.cause) return error;
  const { message, code } = error.cause as NodeJS.ErrnoException;
  return Object.assign(new Error(message || code), { code });
}

// SQLSTATE classes 08 (connection), 53 (resources) and 57 (shutdown), then the driver's and Node's codes.
const OUTAGE =
  /^((08|53|57)\w{3}|CONNECT\w+|E(CONN\w+|PIPE|TIMEDOUT|NOTFOUND|AI_AGAIN|HOSTUNREACH|NETUNREACH))$/;

const SILENCE = 'The database does not answer';

/** Whether the database was unavailable, as opposed to refusing what it was sent. */
export function isOutage(error: unknown): boolean {
  return OUTAGE.test(codeOf(error));
}

/** For a database that neither answers nor hangs up. */
export function silence(): Error {
  return Object.assign(new Error(SILENCE), { code: 'ETIMEDOUT' });
}

/** Such an error says nothing that the heartbeat has not logged already. */
export function isSilence(error: unknown): boolean {
  return (driverError(error) as Partial<Error> | undefined)?.message === SILENCE;
}

export function isDuplicate(error: unknown): boolean {
  return codeOf(error) === '23505';
}

function codeOf(error: unknown): string {
  const cause = driverError(error);
  return cause instanceof Error && 'code' in cause ? String(cause.code) : '';
}
