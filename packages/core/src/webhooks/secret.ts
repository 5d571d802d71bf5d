import type { Entropy } from '../runtime/entropy.ts';

export function newSecret(entropy: Entropy): string {
  return `whsec_${Buffer.from(entropy.hex(32), 'hex').toString('base64')}`;
}
