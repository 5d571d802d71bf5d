import type { Services } from '@agent-arena/api';
import ssh2, { type AuthContext, type PublicKeyAuthContext } from 'ssh2';

const USER = 'game';

/** The attempt's public key, as base64, if it is registered and any signature on the attempt is its own. */
export async function acceptableKey({ agents }: Services, attempt: AuthContext): Promise<string | null> {
  if (attempt.method !== 'publickey' || attempt.username !== USER) return null;
  const sshKey = attempt.key.data.toString('base64');
  if (!(await agents.bySshKey(sshKey))) return null;
  // With no signature the client only asks whether the key would do, and ssh2 lets nobody in on that.
  return !attempt.signature || isSigned(attempt) ? sshKey : null;
}

function isSigned({ key, blob, signature, hashAlgo }: PublicKeyAuthContext): boolean {
  const parsed = ssh2.utils.parseKey(key.data);
  if (parsed instanceof Error || parsed.type !== key.algo || !blob || !signature) return false;
  // Despite its type, `verify` can return an Error, which is truthy.
  const verdict: unknown = parsed.verify(blob, signature, hashAlgo);
  return verdict === true;
}
