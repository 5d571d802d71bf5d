import { randomFillSync } from 'node:crypto';
import type { Random } from '@agent-arena/rules';

export interface Entropy {
  random: Random;
  hex(bytes: number): string;
}

const POOL_BYTES = 4096;

/** Cryptographic randomness, drawn a pool at a time because each call to the system costs microseconds. */
export function systemEntropy(): Entropy {
  const pool = Buffer.alloc(POOL_BYTES);
  let used = POOL_BYTES;
  const take = (bytes: number): number => {
    if (used + bytes > POOL_BYTES) {
      randomFillSync(pool);
      used = 0;
    }
    used += bytes;
    return used - bytes;
  };
  return {
    random: () => pool.readUIntBE(take(6), 6) / 2 ** 48,
    hex: (bytes) => pool.toString('hex', take(bytes), used),
  };
}

export function uuid(entropy: Entropy): string {
  return entropy.hex(16).replace(/(.{8})(.{4}).(.{3}).(.{3})(.{12})/, '$1-$2-4$3-8$4-$5');
}
