import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { REPOSITORY, scratchFolder } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { readEngineFile } from './mana-config.ts';

const KEY = 'ab'.repeat(32);
const EXAMPLE = readFileSync(join(REPOSITORY, 'examples/game-engine.toml'), 'utf8');
const GOOD = EXAMPLE.replace(/replace with[^"]*/, KEY);

function read(content) {
  const path = join(scratchFolder(), 'game-engine.toml');
  writeFileSync(path, content);
  return readEngineFile(path);
}

test('the example loads however it is saved, and its figures are the defaults', () => {
  const windows = `\uFEFF${GOOD.replaceAll('\n', '\r\n')}`;
  for (const content of [windows, Buffer.from(windows, 'utf16le')]) expect(read(content)).toEqual(read(GOOD));
  expect(read(GOOD.replace('"info"', '"INFO"'))).toEqual(read(GOOD));
  const least = read(GOOD.replace(/\[(server|game|logging)\][^[]*/g, ''));
  expect(least).toEqual({ ...read(GOOD), logging: { level: 'info' } });
});

test.each([
  [EXAMPLE, 'nostr.private_key: must be a Nostr secret key'],
  [GOOD.replace(KEY, 'f'.repeat(64)), 'nostr.private_key: is outside the range'],
  [GOOD.replace('ws:', 'http:'), 'nostr.relay_url: must be a ws or wss URL'],
  [GOOD.replace('4444', '"4444"'), 'server.port: must be a whole number'],
  [GOOD.replace('round_timeout', 'round_timeuot'), 'game: Unrecognized key: "round_timeuot_seconds"'],
  [GOOD.replace(/\[cashu\][^[]*/, ''), 'cashu: this section is missing'],
  [GOOD.replace(`"${KEY}"`, `"${KEY}`), 'game-engine.toml, line 9: '],
])('a fault is named, and the key is not shown: %#', (content, words) => {
  expect(() => read(content)).toThrow(words);
  expect(() => read(content)).not.toThrow(KEY);
});

test('another encoding is refused in a value, and harmless in a comment', () => {
  expect(read(Buffer.from(`# Größe\n${GOOD}`, 'latin1'))).toEqual(read(GOOD));
  const inValue = `[logging]\nfile = "#Größe.log"\n${GOOD.replace(/\[logging\][^[]*/, '')}`;
  expect(() => read(Buffer.from(inValue, 'latin1'))).toThrow(/line 2: .* save it as UTF-8/);
});
