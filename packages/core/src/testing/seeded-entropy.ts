import { seededRandom } from '@agent-arena/rules';
import type { Entropy } from '../runtime/entropy.ts';

export function seededEntropy(seed: string): Entropy {
  const random = seededRandom(seed);
  const hex = (bytes: number): string =>
    Buffer.from(Array.from({ length: bytes }, () => Math.floor(random() * 256))).toString('hex');
  return { random, hex };
}
