import { hash, timingSafeEqual } from 'node:crypto';
import { pick } from '@agent-arena/rules';
import type { Entropy } from '../runtime/entropy.ts';

export const KEY_PREFIX = 'ak_live_';
const ALPHABET = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789'.split('');

export function hashKey(key: string): string {
  return hash('sha256', key);
}

export function newKey({ random }: Entropy): { apiKey: string; keyHash: string } {
  const apiKey = KEY_PREFIX + Array.from({ length: 32 }, () => pick(ALPHABET, random)).join('');
  return { apiKey, keyHash: hashKey(apiKey) };
}

/** Compares digests, so that the time taken says nothing of the secret, its length included. */
export function sameSecret(given: string, expected: string): boolean {
  return timingSafeEqual(hash('sha256', given, 'buffer'), hash('sha256', expected, 'buffer'));
}
