import { getTokenMetadata, schnorrSignMessage, sumProofs } from '@cashu/cashu-ts';
import { npubEncode } from 'nostr-tools/nip19';
import { expect, test } from 'vitest';
import { ALICE, authHeader, BOB, BOT, OTHER_BOT, TestMint } from './testing/test-mint.ts';

const PATH = '/mint/loot';
const PRIZE = { winner_npub: ALICE.pubkey, amount: 5, match_id: 'm' };

test('the winner receives the loot with a stock wallet, and nobody else', async () => {
  const mint = await TestMint.start();
  const { body } = await mint.signed(PATH, { ...PRIZE, amount: 2 ** 19 + 1 });
  expect(body).toEqual({ token: expect.stringMatching(/^cashuB/), mint_url: mint.url, amount: 2 ** 19 + 1 });
  const token = String(body.token);
  const wallet = await mint.wallet('loot');
  await expect(wallet.receive(token)).rejects.toMatchObject({ code: 10001 });
  await expect(wallet.receive(token, { privkey: BOB.hex })).rejects.toThrow();
  const stolen = wallet.decodeToken(token).proofs.map((proof) => ({
    ...proof,
    witness: JSON.stringify({ signatures: [schnorrSignMessage(proof.secret, BOB.hex)] }),
  }));
  await expect(wallet.receive(stolen)).rejects.toMatchObject({ code: 10001 });

  const config = { privkey: ALICE.hex, requireDleq: true };
  expect(sumProofs(await wallet.receive(token, config)).toNumber()).toBe(2 ** 19 + 1);
  await expect(wallet.receive(token, config)).rejects.toMatchObject({ code: 11001 });
});

test('a match has one loot token for each bot', async () => {
  const mint = await TestMint.start();
  const spellings = [PRIZE, PRIZE, { ...PRIZE, winner_npub: npubEncode(ALICE.pubkey) }];
  const [first, ...repeats] = await Promise.all(spellings.map((body) => mint.signed(PATH, body)));
  expect(first?.status).toBe(200);
  expect([...repeats, await mint.signed(PATH, PRIZE)]).toEqual([first, first, first]);
  for (const change of [{ amount: 6 }, { winner_npub: BOB.pubkey }]) {
    expect(await mint.signed(PATH, { ...PRIZE, ...change })).toMatchObject({
      status: 409,
      body: { code: 90006 },
    });
  }
  expect((await mint.signed(PATH, { ...PRIZE, amount: 1 }, OTHER_BOT)).body.amount).toBe(1);

  const authorization = authHeader(mint.authEvent(PATH, PRIZE, { u: `https://mint.example${PATH}` }), BOT);
  const { body } = await mint.call(PATH, PRIZE, { authorization });
  const wallet = await mint.wallet('loot');
  expect([body.mint_url, getTokenMetadata(String(body.token)).mint]).toEqual(
    Array(2).fill('https://mint.example'),
  );
  expect(wallet.decodeToken(String(body.token)).proofs).toEqual(
    wallet.decodeToken(String(first?.body.token)).proofs,
  );
});

test('loot needs a real key and an amount within bounds', async () => {
  const mint = await TestMint.start();
  const changes = [
    { amount: 0 },
    { amount: 1.5 },
    { winner_npub: '0'.repeat(64) },
    { winner_npub: 'npub1x' },
    { match_id: '' },
  ];
  for (const change of changes)
    expect((await mint.signed(PATH, { ...PRIZE, ...change })).body.code).toBe(90000);
  expect((await mint.signed(PATH, { ...PRIZE, amount: 1_000_001 })).body.code).toBe(11006);
  expect((await mint.signed(PATH, { ...PRIZE, amount: 1_000_000 })).status).toBe(200);
});

test('each part of the NIP-98 event is checked', async () => {
  const mint = await TestMint.start();
  const event = (tags?: Record<string, string>) => mint.authEvent(PATH, PRIZE, tags);
  const { created_at, tags } = event();
  const cases = [
    ['Bearer abc', 'Authorization'],
    [authHeader({ ...event(), kind: 1 }, BOT), 'kind'],
    [authHeader({ ...event(), content: 'x'.repeat(4000) }, BOT), '4096'],
    [authHeader({ ...event(), created_at: created_at - 61 }, BOT), 'created_at'],
    [authHeader({ ...event(), created_at: created_at + 61 }, BOT), 'created_at'],
    [authHeader(event({ u: `${mint.url}/verify-token` }), BOT), 'u tag'],
    [authHeader(event({ u: `https://other.example${PATH}` }), BOT), 'u tag'],
    [authHeader(event({ method: 'GET' }), BOT), 'method'],
    [authHeader({ ...event(), tags: tags.slice(0, 2) }, BOT), 'payload'],
    [authHeader(mint.authEvent(PATH, { ...PRIZE, amount: 1 }), BOT), 'payload'],
    [authHeader(mint.authEvent(PATH, { ...PRIZE, amount: 1 }), BOT, { tags }), 'signature'],
    [authHeader(event(), ALICE, { pubkey: BOT.pubkey }), 'signature'],
    [authHeader(event(), BOT, { sig: 'zz' }), 'signature'],
  ] as const;
  for (const [authorization, cause] of cases) {
    const refusal = { status: 401, body: { code: 90004, detail: expect.stringContaining(cause) } };
    expect(await mint.call(PATH, PRIZE, { authorization })).toEqual(refusal);
  }
  expect(await mint.signed(PATH, PRIZE, ALICE)).toMatchObject({ status: 403, body: { code: 90005 } });
  expect((await mint.signed(PATH, { ...PRIZE, amount: 1 })).status).toBe(200);
});
