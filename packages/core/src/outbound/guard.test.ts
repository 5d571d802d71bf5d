import { expect, test } from 'vitest';
import { callableAddresses } from './guard.ts';

const vet = (addresses, allowed = []) =>
  callableAddresses('player.example', allowed, () => Promise.resolve(addresses.split(' ')));
const EVERYTHING = ['loopback', 'private', '0.0.0.0/0', '::/0'];

test('public addresses pass, and are the ones to connect to', async () => {
  expect(await vet('93.184.216.34 2606:2800:220:1::1')).toEqual(['93.184.216.34', '2606:2800:220:1::1']);
});

test.each([
  '169.254.169.254',
  'fe80::1',
  '::ffff:169.254.1.1',
  '0.0.0.0',
  '::',
  '224.0.0.1',
  '64:ff9b::a00:1',
  'fd00:ec2::254',
])('%s is refused whatever is allowed', (address) =>
  expect(vet(address, EVERYTHING)).rejects.toThrow('never called'),
);

test.each([
  ['127.0.0.2', 'loopback', '127.0.0.0/8'],
  ['::1', 'loopback', '::1'],
  ['::ffff:10.1.2.3', 'private', '10.1.2.3'],
  ['192.168.1.20', 'private', '192.168.1.0/24'],
  ['fd12::1', 'private', 'fd00::/8'],
])('%s needs "%s" or %s, and says so', async (address, word, range) => {
  await expect(vet(address, ['172.16.0.0/12'])).rejects.toThrow(`ARENA_OUTBOUND_ALLOW=${word}`);
  for (const entry of [word, range]) expect(await vet(address, [entry])).toEqual([address]);
});

test('one bad address among good ones refuses the name; localhost is both families, unresolved', async () => {
  await expect(vet('93.184.216.34 10.0.0.1')).rejects.toThrow('private');
  expect(
    await callableAddresses('localhost', ['loopback'], () => Promise.reject(new Error('asked'))),
  ).toEqual(['127.0.0.1', '::1']);
});
