import { expect, test } from 'vitest';
import { systemEntropy } from '../runtime/entropy.ts';
import { newKey, sameSecret } from './api-key.ts';

test('keys from the system never repeat', () => {
  const entropy = systemEntropy();
  expect(new Set(Array.from({ length: 500 }, () => newKey(entropy).apiKey)).size).toBe(500);
});

test('secrets of any two lengths can be compared', () => {
  const guesses = ['', 's', 'secreT', 'secret', 'secret ', 'secret'.repeat(100)];
  expect(guesses.filter((guess) => sameSecret(guess, 'secret'))).toEqual(['secret']);
});
