import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readEnvFile } from '@agent-arena/core/input';
import { scratchFolder } from '@agent-arena/testing';
import { describe, expect, test } from 'vitest';
import { readSettings, unknownVariables } from './settings.ts';

describe('settings', () => {
  test('default to the published values', () => {
    expect(readSettings({ ARENA_PORT: '' })).toMatchObject({
      port: 3000,
      host: '127.0.0.1',
      dataDir: '.arena',
      rateLimits: true,
      readyCheckSec: 30,
      commitSec: 30,
      revealSec: 15,
      roundIntervalSec: 5,
      queueHeartbeatSec: 60,
    });
  });

  test('take fractions, and a flag over a variable', () => {
    const settings = readSettings({ ARENA_COMMIT_SEC: '0.25', ARENA_PORT: '1' }, { port: '2' });
    expect(settings).toMatchObject({ commitSec: 0.25, port: 2 });
  });

  test.each([
    ['ARENA_PORT', 'eighty'],
    ['ARENA_PORT', '70000'],
    ['ARENA_COMMIT_SEC', '0'],
    ['ARENA_REVEAL_SEC', '-1'],
    ['ARENA_REVEAL_SEC', '1,5'],
    ['ARENA_RATE_LIMITS', 'maybe'],
    ['ARENA_PUBLIC_URL', 'arena.example'],
    ['ARENA_TRUST_PROXY', 'my-proxy'],
  ])('name a bad %s=%s', (name, value) => {
    expect(() => readSettings({ [name]: value })).toThrow(`${name}=${value}: must be`);
  });

  test('take their words in any case', () => {
    const words = {
      ARENA_SSH_PORT: 'OFF',
      ARENA_MANA: 'No',
      ARENA_OUTBOUND_ALLOW: 'Private',
      ARENA_TRUST_PROXY: 'TRUE',
    };
    const settings = readSettings({ ARENA_LOG_LEVEL: 'WARN', ...words });
    expect(settings).toMatchObject({
      logLevel: 'warn',
      sshPort: null,
      mana: false,
      outboundAllow: ['private'],
    });
    expect([0, 1].map((hop) => settings.trustProxy('192.0.2.1', hop))).toEqual([true, false]);
    expect(readSettings({ ARENA_LOG_LEVEL: 'Warning' }).logLevel).toBe('warn');
  });

  test('know a misspelled variable from those of other programs', () => {
    const names = ['ARENA_PROT', 'arena_port', 'database_url', 'ARENA_PORT', 'ARENA_KEY', 'PATH'];
    expect(unknownVariables(Object.fromEntries(names.map((name) => [name, '1'])))).toEqual(names.slice(0, 3));
  });

  test('name every fault at once, and repeat no password', () => {
    expect(() => readSettings({ DATABASE_URL: 'mysql://me:hunter2@db' }, { port: 'x' })).toThrow(
      /^--port=x: .*\nDATABASE_URL: must be a postgres:\/\/ URL$/,
    );
  });
});

describe('a .env file', () => {
  const text = '# 设置\r\nARENA_PORT=4000 # a note\r\n\r\nexport ARENA_DATA_DIR = "数据 #1"\r\n';
  const utf16 = Buffer.from(`\uFEFF${text}`, 'utf16le');
  const gb18030 = Buffer.from(
    text.replace('设置', '\xc9\xe8\xd6\xc3').replace('数据', '\xca\xfd\xbe\xdd'),
    'latin1',
  );

  function read(bytes) {
    const path = join(scratchFolder(), '.env');
    writeFileSync(path, bytes);
    return readEnvFile(path);
  }

  test.each([
    ['UTF-8', text],
    ['UTF-8 with a mark', `\uFEFF${text}`],
    ['UTF-16LE', utf16],
    ['UTF-16BE', Buffer.from(utf16).swap16()],
    ['UTF-16 with no mark', utf16.subarray(2)],
    ['GB18030', gb18030],
  ])('loads from %s', (_, bytes) => {
    expect(read(bytes)).toEqual({ ARENA_PORT: '4000', ARENA_DATA_DIR: '数据 #1' });
  });

  test('fails naming the line', () => {
    expect(() => read('A=1\nARENA_PORT: 4000\n')).toThrow('line 2: expected NAME=value');
    expect(() => read(Buffer.from('A=1\nB=\xff\n', 'latin1'))).toThrow('line 2: this is not UTF-8');
    const cyrillic = Buffer.from('# \xef\xf3\xf2\xfc\nARENA_DATA_DIR=\xe4\xe0\xed\xed\xfb\xe5\n', 'latin1');
    expect(() => read(cyrillic)).toThrow(/line 2: .* save it as UTF-8/);
    expect(() => read(Buffer.from('A="x #crème"', 'latin1'))).toThrow('line 1');
  });

  test('loads when only its comments are in another encoding', () => {
    const bytes = Buffer.concat([Buffer.from('# Größe\nA=1 # café\n', 'latin1'), Buffer.from('B=数据')]);
    expect(read(bytes)).toEqual({ A: '1', B: '数据' });
  });
});
