// A Mana match on Nostr whose loot is still owed, and tokens that the release's mint has issued.
import { on, once } from 'node:events';
import { sumProofs, Wallet } from '@cashu/cashu-ts';
import { generateSecretKey, getPublicKey } from 'nostr-tools/pure';
import { expect } from 'vitest';
import { WebSocket } from 'ws';
import { freePort } from '../../support/servers.ts';
import type { Build } from '../build.ts';
import { eventually, listen, type Environment, type Json } from '../harness.ts';
import { Server } from '../server.ts';
import type { Stored } from './answers.ts';

/** Starts the release with a proxy between its bot and its mint. The proxy refuses every request for loot. */
export async function startWithoutLoot(build: Build, storage: Environment): Promise<Server> {
  const port = await freePort();
  const proxy = await listen(async ({ method, url, headers: { authorization = '' } }, body) => {
    if (url === '/mint/mint/loot') return [503];
    const headers = { authorization, 'content-type': 'application/json' };
    const response = await fetch(`http://127.0.0.1:${port}${url}`, {
      method,
      headers,
      body: body || undefined,
    });
    return [response.status, await response.text()];
  });
  return Server.start(build, {
    ...storage,
    ARENA_PORT: `${port}`,
    // The bot signs the address that it calls, and the mint accepts only an address that it knows as its own.
    ARENA_PUBLIC_URL: proxy,
    ARENA_MANA_MINT_URL: `${proxy}/mint`,
    ARENA_MANA_RELAY_URL: `ws://127.0.0.1:${port}/relay`,
  });
}

/** Starts two of a release's example players against each other. */
export function startManaPlayers(build: Build, arenaUrl: string) {
  const keys = [generateSecretKey(), generateSecretKey()] as const;
  return keys.map((key, index) => {
    const secretKey = Buffer.from(key).toString('hex');
    const args = index === 0 ? [] : ['--challenge', getPublicKey(keys[0]), '--league', '3'];
    const program = build.example('mana-player.ts', args, {
      ARENA_URL: arenaUrl,
      MANA_SECRET_KEY: secretKey,
    });
    return { secretKey, program };
  });
}

export async function storeMana(release: Server): Promise<Stored & { matchId: string }> {
  const { matchId, secretKey } = await winMatch(release);
  const { pubkey } = await eventually(async () => {
    const status = await release.get('/mana/status');
    expect(status.pending_loot, 'loot that the release owes').toBe(1);
    return status;
  });
  const published = await eventsOf(release, pubkey);

  const { keysets } = await release.get('/mint/v1/keysets');
  const keysetId = keysets.find(({ league }: Json) => league === 3).id;
  const wallet = await walletAt(release, { unit: 'mana', keysetId });
  const spent = await wallet.mintProofs('faucet', 1, await wallet.createMintQuote('faucet', { amount: 1 }));
  const unspent = await wallet.receive(spent);

  return {
    matchId,
    reads: [[`/mana/match/${matchId}`], ['/mint/v1/keys']],
    async resume(today) {
      const paid = { pubkey, pending_loot: 0 };
      await eventually(async () => expect(await today.get('/mana/status'), 'the bot').toMatchObject(paid));
      const events = await eventsOf(today, pubkey);
      expect(events, "the relay's events").toEqual(expect.arrayContaining(published));
      const rewards = events.filter(({ tags }) => tags.some(([name]: string[]) => name === 'loot_reward'));
      expect(rewards, 'loot events').toHaveLength(1);

      const loot = await walletAt(today, { unit: 'loot' });
      const { token } = JSON.parse(rewards[0].content).loot_token;
      const proofs = await loot.receive(token, { privkey: secretKey, requireDleq: true });
      expect(sumProofs(proofs).toString(), 'the loot').toBe('1000');

      const mana = await walletAt(today, { unit: 'mana', keysetId });
      const again = await mana.receive(spent).catch((error: unknown) => error);
      expect(again, 'spending a spent token again').toMatchObject({ code: 11001 });
      expect(await mana.receive(unspent), 'mana that was not spent').toHaveLength(1);
    },
  };
}

/** Armies are drawn by chance, so a match can end level and earn no loot. Another is then played. */
async function winMatch(release: Server): Promise<{ matchId: string; secretKey: string }> {
  const players = startManaPlayers(release.build, release.url);
  await eventually(() => {
    for (const { program } of players)
      if (!/Result: /.test(program.stdout)) throw program.failure('has no result');
  });
  for (const { program } of players) await program.kill();
  const winner = players.find(({ program }) => program.stdout.includes('Result: won'));
  if (!winner) return winMatch(release);
  return { matchId: /^Match "(.+)"/m.exec(winner.program.stdout)?.[1] ?? '', secretKey: winner.secretKey };
}

async function walletAt(server: Server, options: { unit: string; keysetId?: string }): Promise<Wallet> {
  const wallet = new Wallet(`${server.url}/mint`, options);
  await wallet.loadMint();
  return wallet;
}

/** Every event by one author that the server's relay has stored. */
async function eventsOf(server: Server, author: string): Promise<Json[]> {
  const socket = new WebSocket(`${server.socketUrl}/relay`);
  const events = [];
  await once(socket, 'open');
  socket.send(JSON.stringify(['REQ', 'stored', { authors: [author] }]));
  for await (const [frame] of on(socket, 'message', { close: ['close'] })) {
    const [type, , event] = JSON.parse(frame);
    if (type !== 'EVENT') break;
    events.push(event);
  }
  socket.close();
  return events;
}
