import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { HttpClient, Player, scratchFolder, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { inspectArchive } from './archive.ts';
import { restoreBackup } from './restore.ts';

async function downloaded() {
  const dataDir = scratchFolder();
  writeFileSync(join(dataDir, 'some-key'), 'secret');
  writeFileSync(join(dataDir, 'yesterday.gz'), gzipSync('an older backup'));
  const arena = await TestArena.start({ ARENA_DATA_DIR: dataDir });
  await Player.register(arena, 'alice');
  const response = await fetch(`${arena.url}/api/admin/backup`, {
    headers: { 'x-admin-token': arena.adminToken },
  });
  return { arena, bytes: Buffer.from(await response.arrayBuffer()) };
}

test('only the operator gets a backup, and it has the rows and the key files', async () => {
  const { arena, bytes } = await downloaded();
  expect((await new HttpClient(arena.url).get('/api/admin/backup')).status).toBe(401);
  const file = join(scratchFolder(), 'backup');
  writeFileSync(file, bytes);
  expect((await inspectArchive(file)).keys).toEqual({ 'some-key': btoa('secret') });
  expect(gunzipSync(bytes).toString()).toContain('alice@example.com');
});

test('a file that cannot be restored is refused with its cause, and nothing is made', async () => {
  const { arena, bytes } = await downloaded();
  const text = gunzipSync(bytes).toString();
  const edited = (from, to) => gzipSync(text.replace(from, to));
  const badChecksum = Buffer.from(bytes);
  badChecksum[bytes.length - 6] ^= 1;
  const cases = [
    [bytes.subarray(0, bytes.length / 2), 'cut short'],
    [bytes.subarray(0, -1), 'cut short'],
    [edited(/\{"sequences".*\n/, ''), 'cut short'],
    [badChecksum, 'damaged: incorrect data check'],
    [edited(/\["agent-alice".*\n/, ''), /damaged: it has \d+ of \d+ rows/],
    [edited('some-key', '../key'), 'damaged: its first line has a bad keys'],
    ['', /cut short|not a backup/],
    ['plain text', 'not a backup of Agent Arena'],
    [gzipSync('{"some":"thing"}\n'), 'not a backup of Agent Arena'],
    [edited('"version":1', '"version":2'), 'newer release: its format is 2'],
    [edited(/("migrations":\[[\d,]+)/, '$1,9999999999999'), 'newer release: this one lacks 1 of'],
  ];
  const folder = scratchFolder();
  const [file, dataDir] = [join(folder, 'backup'), join(folder, 'data')];
  for (const [content, cause] of cases) {
    writeFileSync(file, content);
    await expect(restoreBackup(file, { dataDir, replace: true, clock: arena.clock })).rejects.toThrow(cause);
    expect(readdirSync(folder)).toEqual(['backup']);
  }
});
