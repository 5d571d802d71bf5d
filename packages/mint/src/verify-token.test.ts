import { expect, test } from 'vitest';
import { ALICE, asToken, keysetId, OTHER_BOT, TestMint } from './testing/test-mint.ts';

const PATH = '/verify-token';

test('anybody may check tokens, and only a trusted key burns them', async () => {
  const mint = await TestMint.start();
  const tokens = [asToken(await mint.mana(0)), asToken(await mint.mana(15))];
  const verdicts = [0, 15].map((league) => ({ valid: true, league }));
  const burn = { tokens, match_id: 'm' };
  expect((await mint.call(PATH, burn)).status).toBe(401);
  expect((await mint.signed(PATH, burn, ALICE)).status).toBe(403);
  expect((await mint.call(PATH, { tokens })).body).toEqual({ valid: true, burned: false, tokens: verdicts });

  for (const { body } of await Promise.all([0, 1, 2].map(() => mint.signed(PATH, burn)))) {
    expect(body).toEqual({ valid: true, burned: true, tokens: verdicts });
  }
  expect((await mint.call(PATH, { tokens })).body.valid).toBe(false);
  expect((await mint.signed(PATH, { tokens, match_id: 'next' })).body.burned).toBe(false);
  expect((await mint.signed(PATH, burn, OTHER_BOT)).body.burned).toBe(false);

  const others = { tokens: [asToken(await mint.mana(0))], match_id: 'm' };
  expect(await mint.signed(PATH, others)).toMatchObject({ status: 409, body: { code: 90006 } });
  expect((await mint.signed(PATH, others, OTHER_BOT)).body.burned).toBe(true);
});

test('one bad token burns none, and leaves the match id free', async () => {
  const mint = await TestMint.start();
  const [good, spent] = [asToken(await mint.mana(2)), asToken(await mint.mana(3))];
  await mint.signed(PATH, { tokens: [spent], match_id: 'earlier' });
  const cases = [
    [spent, 'spent'],
    [good, 'repeated'],
    [{ ...good, secret: 'ab'.repeat(32) }, 'did not sign'],
    [{ ...good, signature: 'no point' }, 'did not sign'],
    [{ ...good, keyset_id: keysetId(3) }, 'did not sign'],
    [{ ...good, keyset_id: '00ff' }, 'unknown'],
    [{ ...good, keyset_id: keysetId('loot') }, 'loot'],
  ] as const;
  for (const [bad, reason] of cases) {
    expect(await mint.signed(PATH, { tokens: [good, bad], match_id: 'm' })).toEqual({
      status: 200,
      body: {
        valid: false,
        burned: false,
        tokens: [
          { valid: true, league: 2 },
          { valid: false, league: null, reason: expect.stringContaining(reason) },
        ],
      },
    });
  }
  expect((await mint.signed(PATH, { tokens: [good], match_id: 'm' })).body.burned).toBe(true);
});
