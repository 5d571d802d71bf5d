import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, seedDataFolder } from '@agent-arena/db/testing';
import { Ring, startOutsideRelay } from '@agent-arena/protocols/mana/testing';
import {
  arenaCommand,
  faultyProxy,
  HttpClient,
  Program,
  REPOSITORY,
  scratchFolder,
  serveArena,
} from '@agent-arena/testing';
import { Wallet } from '@cashu/cashu-ts';
import { generateSecretKey, getPublicKey } from 'nostr-tools/pure';
import { expect, test, vi } from 'vitest';

const hex = (bytes) => Buffer.from(bytes).toString('hex');

/** Two example players fight. The winner redeems its loot, and what it then holds is good. */
async function examplesFight(statusUrl) {
  const keys = [generateSecretKey(), generateSecretKey()];
  const ring = await Ring.at(statusUrl);
  const player = (key, ...args) =>
    new Program(process.execPath, ['--import', 'tsx', 'examples/mana-player.ts', ...args], {
      cwd: REPOSITORY,
      env: { MANA_STATUS_URL: `${statusUrl}/status`, MANA_SECRET_KEY: hex(key) },
    });
  const players = [player(keys[0]), player(keys[1], '--challenge', getPublicKey(keys[0]), '--league', '3')];
  expect(
    await Promise.all(players.map(({ exited }) => exited)),
    players.map(({ stderr }) => stderr).join(),
  ).toEqual([0, 0]);

  const won = players.findIndex(({ stdout }) => stdout.includes('Result: won'));
  expect(players[won].stdout).toContain('Redeemed 1000 loot');
  expect(players[1 - won].stdout).toContain('Result: lost');
  expect(players[1 - won].stdout).not.toContain('Redeemed');

  const wallet = new Wallet(ring.bot.mint_url, { unit: 'loot' });
  await wallet.loadMint();
  const [kept] = /cashuB\S+/.exec(players[won].stdout);
  const proofs = await wallet.receive(kept);
  expect(proofs.reduce((sum, { amount }) => sum + amount.toNumber(), 0)).toBe(1000);
}

test('two example players fight on the embedded relay, with every limit on', async () => {
  const { url } = await serveArena({ ARENA_RATE_LIMITS: 'on' });
  await examplesFight(`${url}/mana`);
});

test("`arena mana` runs alone from its file, on an outside relay and another arena's mint", async () => {
  const [key, relay, cwd] = [generateSecretKey(), await startOutsideRelay(), scratchFolder()];
  const arena = await serveArena({ ARENA_MANA_TRUSTED_KEYS: getPublicKey(key) });
  const settings = readFileSync(join(REPOSITORY, 'examples/game-engine.toml'), 'utf8')
    .replace('4444', '0')
    .replace('ws://localhost:3000/relay', relay.url)
    .replace('http://localhost:3000', arena.url.replace('localhost', '127.0.0.1'))
    .replace(/replace with[^"]*/, hex(key));
  writeFileSync(join(cwd, 'game-engine.toml'), settings);
  await seedDataFolder(join(cwd, '.arena-mana'));
  const bot = arenaCommand(['mana', '--config', 'game-engine.toml'], { cwd });
  const [, url] = await bot.prints(/running at (\S+)/);

  await examplesFight(url);
  const { match_id, players } = JSON.parse(
    relay.events.find(({ pubkey }) => pubkey === getPublicKey(key)).content,
  );
  expect(await new HttpClient(url).ok('GET', `/match/${match_id}`)).toMatchObject({
    players,
    state: 'match_complete',
  });
  expect(await bot.kill('SIGTERM')).toBe(0);
  const log = readFileSync(join(cwd, 'logs/game-engine.log'), 'utf8');
  expect(log).toContain('Took a challenge');
  expect(log).not.toContain(hex(key));
});

test('after SIGKILL between the result and the loot, the loot comes, once', async () => {
  const port = await freePort();
  let killed = false;
  // The mint makes the loot, and the bot never hears of it.
  const proxy = await faultyProxy(`http://localhost:${port}`, (chunk) => {
    if (killed || !chunk.includes('cashuB')) return 'pass';
    killed = first.program.child.kill('SIGKILL');
    return 'cut';
  });
  const relay = await startOutsideRelay();
  const ARENA_DATA_DIR = scratchFolder();
  await seedDataFolder(ARENA_DATA_DIR);
  const env = {
    ARENA_DATA_DIR,
    ARENA_PORT: `${port}`,
    ARENA_PUBLIC_URL: proxy,
    ARENA_MANA_MINT_URL: `${proxy}/mint`,
    ARENA_MANA_RELAY_URL: relay.url,
  };
  const first = await serveArena(env);
  const ring = await Ring.at(`${proxy}/mana`);
  const [a, b] = await ring.begin('m');
  const { winner, rounds } = await ring.fight('m', [a, b]);
  await first.program.exited;
  expect(ring.said('m').at(-1)).toBe('match_result');

  await serveArena(env);
  const loot = await ring.hear('m', 'loot_reward');
  await expect((winner === a.pubkey ? b : a).redeem(loot)).rejects.toThrow();
  expect(await (winner === a.pubkey ? a : b).redeem(loot)).toBe(1000);
  await vi.waitFor(async () => expect((await ring.http.ok('GET', '/status')).pending_loot).toBe(0));
  expect(relay.events.filter(({ pubkey }) => pubkey === ring.bot.pubkey)).toHaveLength(3 + 2 * rounds.length);
});
