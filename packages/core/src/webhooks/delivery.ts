import { Webhook } from 'standardwebhooks';
import { CallFailed, type Outbound } from '../outbound/client.ts';
import type { Entropy } from '../runtime/entropy.ts';

/** The waits after the first, second and third failed try. */
export const RETRY_MS = [5000, 15_000, 30_000];
const TIMEOUT_MS = 10_000;
const MAX_ANSWER_BYTES = 65_536;
/** A lease is much longer than the timeout, so that it runs out only if its node has died. */
export const LEASE_MS = 30_000;

export const MAX_IN_FLIGHT = 128;
export const MAX_IN_FLIGHT_PER_AGENT = 4;
export const MAX_WAITING_PER_AGENT = 1000;
export const FAILURES_PER_AGENT = 100;
export const FAILURES_KEPT_MS = 7 * 86_400_000;

interface Message {
  url: string;
  secret: string;
  id: string;
  body: string;
  at: number;
}

/** The agent's owner reads these. All failed connections read the same, or the owner could map the arena's network. */
const FAILURES: Record<CallFailed['kind'], string> = {
  timeout: `No whole answer in ${TIMEOUT_MS / 1000} s.`,
  'too large': `An answer of over ${MAX_ANSWER_BYTES} bytes.`,
  connection: 'No connection. Check the name, port and certificate, and that the arena may call the address.',
};

/** Makes one signed attempt. Resolves with why it failed, or with null on success. Rejects if the signal aborts. */
export async function post(
  outbound: Outbound,
  { url, secret, id, body, at }: Message,
  signal: AbortSignal,
): Promise<string | null> {
  const headers = {
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(at / 1000)),
    'webhook-signature': new Webhook(secret).sign(id, new Date(at), body),
  };
  try {
    const limits = { timeoutMs: TIMEOUT_MS, maxBytes: MAX_ANSWER_BYTES };
    const { status } = await outbound.call(url, { body, headers, signal, ...limits });
    if (status >= 200 && status < 300) return null;
    return status >= 300 && status < 400 ? `HTTP ${status}. Redirects are not followed.` : `HTTP ${status}.`;
  } catch (error) {
    if (error instanceof CallFailed) return FAILURES[error.kind];
    throw error;
  }
}

export function newSecret(entropy: Entropy): string {
  return `whsec_${Buffer.from(entropy.hex(32), 'hex').toString('base64')}`;
}
