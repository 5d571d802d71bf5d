import { hash } from 'node:crypto';
import { ArenaError } from '../errors.ts';

/** For each type, the lengths that the fields after its name may have. */
const FIELDS: Partial<Record<string, [min: number, max: number][]>> = {
  'ssh-ed25519': [[32, 32]],
  'ecdsa-sha2-nistp256': [
    [8, 8],
    [65, 65],
  ],
  'ecdsa-sha2-nistp384': [
    [8, 8],
    [97, 97],
  ],
  'ecdsa-sha2-nistp521': [
    [8, 8],
    [133, 133],
  ],
  'ssh-rsa': [
    [1, 8],
    [256, 2049],
  ],
};

export const sshKeyId = (blob: string): string => hash('sha256', Buffer.from(blob, 'base64'));

/** Reads the line of a `.pub` file. `blob` is the key's wire form as base64. */
export function parsePublicKey(text: string): { type: string; blob: string; comment: string } {
  if (text.includes('PRIVATE KEY'))
    throw refusal('is a private key. Keep that secret, and send the .pub file');
  if (/[\r\n]/.test(text.trim())) throw refusal('must be one key, on one line');
  const [type = '', encoded = '', ...comment] = text.trim().split(/\s+/);
  const expected = Object.hasOwn(FIELDS, type) ? FIELDS[type] : undefined;
  if (!expected) throw refusal(`must start with one of ${Object.keys(FIELDS).join(', ')}`);

  const bytes = Buffer.from(encoded, 'base64');
  const [name, ...fields] = split(bytes);
  const fits = expected.every(([min, max], index) => {
    const length = fields[index]?.length ?? 0;
    return length >= min && length <= max;
  });
  if (name?.toString() !== type || fields.length !== expected.length || !fits) {
    throw refusal(`is not a whole ${type} key${type === 'ssh-rsa' ? ' of 2048 bits or more' : ''}`);
  }
  return { type, blob: bytes.toString('base64'), comment: comment.join(' ').slice(0, 200).toWellFormed() };
}

/** Splits bytes into length-prefixed fields. Returns none if the lengths do not add up. */
function split(bytes: Buffer): Buffer[] {
  const fields: Buffer[] = [];
  let at = 0;
  while (at + 4 <= bytes.length) fields.push(bytes.subarray(at + 4, (at += 4 + bytes.readUInt32BE(at))));
  return at === bytes.length ? fields : [];
}

function refusal(cause: string): ArenaError {
  return new ArenaError('BAD_REQUEST', `publicKey: ${cause}`, { field: 'publicKey' });
}
