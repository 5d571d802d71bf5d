import { hasValidDleq } from '@cashu/cashu-ts';
import { expect, test } from 'vitest';
import { keysetId, TestMint, type Answer } from './testing/test-mint.ts';

function ask(mint: TestMint, amount: number, address = 'home'): Promise<Answer> {
  return mint.call('/v1/mint/quote/faucet', { unit: 'mana', amount }, { 'x-address': address });
}

test('a stock wallet takes mana of the league that it looked up', async () => {
  const mint = await TestMint.start();
  expect((await mint.call('/health')).body).toEqual({ status: 'healthy' });
  expect((await mint.call('/v1/info')).body.version).toBe('agent-arena/1.2.3');
  const keysets = (await mint.call('/v1/keysets')).body.keysets as { id: string; league: number | null }[];
  expect(keysets.map(({ league }) => league)).toEqual([...Array(16).keys(), null]);
  expect(new Set(keysets.map(({ id }) => id)).size).toBe(17);

  const wallet = await mint.wallet(0);
  const id = keysets.find(({ league }) => league === 7)?.id;
  const quote = await wallet.createMintQuote('faucet', { amount: 2 });
  const proofs = await wallet.mintProofs('faucet', 2, quote, { keysetId: id });
  expect(proofs.map((proof) => [proof.id, hasValidDleq(proof, wallet.getKeyset(id))])).toEqual([
    [id, true],
    [id, true],
  ]);
  expect(await wallet.checkMintQuote('faucet', quote)).toMatchObject({ state: 'ISSUED' });
});

test('a seed keeps its keys, or an upgrade would void all tokens', () => {
  expect([keysetId(0), keysetId('loot')]).toMatchInlineSnapshot(`
    [
      "01860cf549410aa8e6eb935535710da5c4f167a6c6f9473b82fd49cbfdebb31daa",
      "013f734d6fe23c49414a560adbf196483d92e09acb9d47a9e1215560eab155eb12",
    ]
  `);
});

test('a quote is used once, and the request that used it may be repeated', async () => {
  const mint = await TestMint.start();
  const { quote } = (await ask(mint, 1)).body;
  const requests = [0, 1, 2, 3].map((league) => ({ quote, outputs: [mint.output(league)] }));
  const answers = await Promise.all(requests.map((body) => mint.call('/v1/mint/faucet', body)));
  expect(answers.map(({ body }) => body.code).sort()).toEqual([20002, 20002, 20002, undefined]);

  const won = answers.findIndex(({ status }) => status === 200);
  expect(await mint.call('/v1/mint/faucet', requests[won])).toEqual(answers[won]);
  const again = { ...requests[won], quote: (await ask(mint, 1)).body.quote };
  expect((await mint.call('/v1/mint/faucet', again)).body.code).toBe(11003);
  expect((await mint.call(`/v1/mint/quote/faucet/${again.quote}`)).body.state).toBe('PAID');
});

test('the faucet gives no loot, no more than the quote, and nothing late', async () => {
  const mint = await TestMint.start();
  expect((await mint.call('/v1/mint/quote/faucet', { unit: 'loot', amount: 1 })).body.code).toBe(11013);
  expect((await ask(mint, 17)).body.code).toBe(11006);
  const { quote } = (await ask(mint, 2)).body;
  const refusal = async (...outputs: unknown[]) =>
    (await mint.call('/v1/mint/faucet', { quote, outputs })).body.code;
  const [one, two] = [mint.output(0), mint.output(0)];
  expect(await refusal(mint.output('loot', 2))).toBe(11010);
  expect(await refusal(mint.output(0, 2))).toBe(11006);
  expect(await refusal(one, two, mint.output(0))).toBe(11005);
  expect(await refusal(one, one)).toBe(11008);
  mint.clock.jump(601_000);
  expect(await refusal(one, two)).toBe(20007);
  mint.clock.jump(3_600_000);
  await ask(mint, 1);
  expect(await refusal(one, two)).toBe(90002);
});

test('an address has a limit, also when it asks all at once', async () => {
  const mint = await TestMint.start();
  await ask(mint, 15);
  mint.clock.jump(20_000);
  const answers = await Promise.all(Array.from({ length: 6 }, () => ask(mint, 15)));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 200, 429, 429, 429]);
  expect((await ask(mint, 1)).body).toMatchObject({ code: 90003, retryAfter: 40 });
  expect((await ask(mint, 16)).body.retryAfter).toBe(60);
  expect((await ask(mint, 1, 'elsewhere')).status).toBe(200);
  mint.clock.jump(40_000);
  expect((await ask(mint, 15)).status).toBe(200);
});

test('the limit can be lifted', async () => {
  const mint = await TestMint.start({ rateLimits: false });
  for (let count = 0; count < 5; count++) expect((await ask(mint, 16)).status).toBe(200);
});
