import { expect, test } from 'vitest';
import { canonicalAddress, looksPublic } from './addresses.ts';

test.each([
  ['::ffff:203.0.113.7', '203.0.113.7'],
  ['2001:DB8:0:0:0:0:0:1', '2001:db8::1'],
  ['203.0.113.7', '203.0.113.7'],
])('%s is spelled %s', (address, canonical) => {
  expect(canonicalAddress(address)).toBe(canonical);
});

test('a host that is private or local does not look public, however it is spelled', () => {
  const names = [
    'localhost',
    'localhost.',
    'localhost..',
    'a.LOCALHOST',
    'printer.local',
    'db.internal',
    'db',
  ];
  const v4 = ['127.0.0.1', '0x7f.1', '0.0.0.0', '10.0.0.1', '172.16.0.1', '192.168.0.1', '169.254.0.1'];
  const v6 = ['[::1]', '[::]', '[fd00::1]', '[fe80::1]', '[::ffff:a00:1]', '[::7f00:1]'];
  expect([...names, ...v4, ...v6].filter(looksPublic)).toEqual([]);
});

test('other hosts do', () => {
  const hosts = ['bot.example', 'bot.example.', 'localhost.example', '172.32.0.1', '[2a00::1]'];
  expect(hosts.filter(looksPublic)).toEqual(hosts);
});
