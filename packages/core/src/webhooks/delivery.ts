import { Webhook } from 'standardwebhooks';
import { CallFailed, type Outbound } from '../outbound/client.ts';
import type { Entropy } from '../runtime/entropy.ts';
import { MAX_ANSWER_BYTES, TIMEOUT_MS } from './limits.ts';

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
