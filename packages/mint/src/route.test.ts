import fc from 'fast-check';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { MintError, mintRefusal } from './index.ts';
import { MINT_LIMITS } from './options.ts';
import { ALICE, asToken, authHeader, BOT, TestMint } from './testing/test-mint.ts';

const odd = fc.oneof(
  fc.jsonValue({ maxDepth: 1 }),
  fc.constantFrom<unknown>(
    '\0',
    '\udc00',
    '',
    2 ** 53,
    -1,
    0.5,
    '1',
    [],
    `02${'f'.repeat(64)}`,
    'x'.repeat(3000),
  ),
);

/** The value with one part, at any depth, replaced. */
function damaged(value: unknown): fc.Arbitrary<unknown> {
  if (typeof value !== 'object' || value === null) return odd;
  const parts = Object.entries(value).map(([key, part]) => ({
    weight: 3,
    arbitrary: damaged(part).map((bad) => Object.assign(structuredClone(value), { [key]: bad })),
  }));
  return fc.oneof({ weight: 1, arbitrary: odd }, ...parts);
}

test('damaged requests get an answer or a MintError', async () => {
  const mint = await TestMint.start();
  const proof = await mint.mana(0, { type: 'p2pk', options: { pubkey: `02${ALICE.pubkey}` } });
  const { id, secret, C } = proof;
  const { quote } = (await mint.call('/v1/mint/quote/faucet', { unit: 'mana' })).body;
  const sound: Record<string, object> = {
    '/v1/keys/:id': { id },
    '/v1/mint/quote/faucet': { unit: 'mana', amount: 1 },
    '/v1/mint/quote/faucet/:quote': { quote },
    '/v1/mint/faucet': { quote, outputs: [mint.output(0)] },
    '/v1/swap': { inputs: [{ id, amount: 1, secret, C, witness: '' }], outputs: [mint.output(0)] },
    '/v1/checkstate': { Ys: [C] },
    '/verify-token': { tokens: [asToken(proof)], match_id: 'm' },
    '/mint/loot': { winner_npub: ALICE.pubkey, amount: 1, match_id: 'm' },
  };
  for (const { path, handle, output } of mint.routes.filter((route) => route.path in sound)) {
    const holds = fc.asyncProperty(damaged(sound[path]), async (fields) => {
      const needsBot = !path.startsWith('/v1');
      const answer = await handle({
        params: fields as Record<string, string>,
        body: Buffer.from(JSON.stringify(fields)),
        authorization: needsBot ? authHeader(mint.authEvent(path, fields), BOT) : undefined,
        address: '\0',
      }).catch((error: unknown) => error);
      if (!(answer instanceof Error)) output.parse(answer);
      else if (!(answer instanceof MintError)) throw answer;
    });
    await fc.assert(holds, { seed: 1, numRuns: 40 });
  }
});

test('a body must be JSON of a stated size', async () => {
  const mint = await TestMint.start();
  for (const { handle } of mint.routes.filter(({ method }) => method === 'POST')) {
    const post = (body: Uint8Array) => handle({ params: {}, body, address: '' });
    for (const body of [Buffer.from(''), Buffer.from([0x22, 0xff, 0x22]), Buffer.from('['.repeat(100_000))]) {
      await expect(post(body)).rejects.toMatchObject({ status: 400, code: 90000 });
    }
    await expect(post(new Uint8Array(MINT_LIMITS.bodyBytes + 1))).rejects.toMatchObject({ status: 413 });
  }
  expect((await mint.call('/v1/checkstate', { Ys: [] })).body).toEqual({ states: [] });
});

test('every schema can be described for OpenAPI', async () => {
  const { routes } = await TestMint.start();
  for (const schema of [mintRefusal, ...routes.flatMap(({ input, output }) => [input, output])]) {
    for (const io of ['input', 'output'] as const) expect(z.toJSONSchema(schema, { io }).type).toBe('object');
  }
});
