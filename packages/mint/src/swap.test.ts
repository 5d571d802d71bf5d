import {
  Amount,
  blindMessage,
  createSecret,
  OutputData,
  schnorrSignMessage,
  type Proof,
} from '@cashu/cashu-ts';
import { expect, test } from 'vitest';
import { ALICE, asToken, BOB, BOT, keysetId, TestMint } from './testing/test-mint.ts';

async function swapCode(mint: TestMint, inputs: unknown[], outputs: unknown[]): Promise<unknown> {
  const { status, body } = await mint.call('/v1/swap', { inputs, outputs });
  return body.code ?? status;
}

/** Mana with any secret: the mint cannot see what it signs. */
async function manaWith(mint: TestMint, secret: string): Promise<Proof> {
  const bytes = new TextEncoder().encode(secret);
  const { B_, r } = blindMessage(bytes);
  const output = new OutputData({ id: keysetId(0), amount: Amount.from(1), B_: B_.toHex(true) }, r, bytes);
  return mint.mana(0, { type: 'custom', data: [output] });
}

test('a wallet swaps mana once, and recovers an answer that was lost', async () => {
  const mint = await TestMint.start();
  const [wallet, proof] = [await mint.wallet(5), await mint.mana(5)];
  mint.loseAnswerTo = '/v1/swap';
  const fresh = await wallet.receive([proof]);
  expect(mint.loseAnswerTo).toBeUndefined();
  const states = await wallet.checkProofsStates([proof, ...fresh]);
  expect(states.map(({ state }) => state)).toEqual(['SPENT', 'UNSPENT']);
  await expect(wallet.receive([proof])).rejects.toMatchObject({ code: 11001 });
});

test('a swap makes nothing, changes no league, and spends nothing when it is refused', async () => {
  const mint = await TestMint.start();
  const [fire, ice] = [await mint.mana(0), await mint.mana(1)];
  const [one, two] = [mint.output(0), mint.output(0)];
  const cases: [number, unknown[], unknown[]][] = [
    [11005, [fire], [one, two]],
    [11007, [fire, fire], [one, two]],
    [11008, [fire], [one, one]],
    [11009, [fire, ice], [one, two]],
    [11010, [fire], [mint.output(4)]],
    [11010, [fire], [mint.output('loot')]],
    [11006, [{ ...fire, amount: 2 }], [one, two]],
    [10001, [{ ...ice, id: fire.id }], [one]],
    [10001, [{ ...fire, id: keysetId('loot'), amount: 8 }], [mint.output('loot', 8)]],
    [10001, [{ ...fire, secret: 'another' }], [one]],
    [12001, [{ ...fire, id: '00ff' }], [one]],
    [90000, [fire], [one, two, { ...mint.output(0), amount: -1 }]],
    [90000, [fire], [{ ...one, B_: `02${'0'.repeat(64)}` }]],
    [90000, [{ ...fire, witness: '\0' }], [one]],
    [90000, [{ ...fire, secret: '\ud800' }], [one]],
    [11014, Array(65).fill(fire), [one]],
    [11015, [fire], Array(65).fill(one)],
  ];
  for (const [code, inputs, outputs] of cases) expect(await swapCode(mint, inputs, outputs)).toBe(code);

  expect(await swapCode(mint, [fire], [one])).toBe(200);
  expect(await swapCode(mint, [ice], [{ ...one, id: ice.id }])).toBe(11003);
  expect(await swapCode(mint, [ice], [mint.output(1)])).toBe(200);
});

test('of racing swaps and burns, one gets the proofs', async () => {
  const mint = await TestMint.start();
  const pair = [await mint.mana(0), await mint.mana(0)];
  const orders = [pair, [...pair].reverse()];
  const answers = await Promise.all(
    [...orders, ...orders].flatMap((inputs, index) => [
      mint.call('/v1/swap', { inputs, outputs: [mint.output(0), mint.output(0)] }),
      mint.signed('/verify-token', { tokens: inputs.map(asToken), match_id: `m${index}` }),
    ]),
  );
  expect(answers.filter(({ body }) => body.signatures || body.burned)).toHaveLength(1);
  expect(answers.filter(({ body }) => body.code === 11001 || body.valid === false)).toHaveLength(7);
});

test('of racing swaps one wins, and its racing repeats get the same signatures', async () => {
  const mint = await TestMint.start();
  const inputs = [await mint.mana(0)];
  const bodies = [0, 1].map(() => ({ inputs, outputs: [mint.output(0)] }));
  const answers = await Promise.all([...bodies, ...bodies].map((body) => mint.call('/v1/swap', body)));
  expect(answers.map(({ body }) => body.code).sort()).toEqual([11001, 11001, undefined, undefined]);
  expect(answers.slice(0, 2)).toEqual(answers.slice(2));
});

test('locked mana moves only with its witness, and does not burn', async () => {
  const mint = await TestMint.start();
  const locked = await mint.mana(0, { type: 'p2pk', options: { pubkey: `02${ALICE.pubkey}` } });
  const signedBy = (key: string) => JSON.stringify({ signatures: [schnorrSignMessage(locked.secret, key)] });
  for (const witness of [undefined, 'null', '{"signatures":[null,7,{}]}', signedBy(BOB.hex)]) {
    expect(await swapCode(mint, [{ ...locked, witness }], [mint.output(0)])).toBe(10001);
  }
  const burn = await mint.signed('/verify-token', { tokens: [asToken(locked)], match_id: 'm' });
  expect(burn.body).toMatchObject({ burned: false, tokens: [{ reason: expect.stringContaining('locked') }] });

  const witness = signedBy(ALICE.hex);
  expect(await swapCode(mint, [{ ...locked, witness }], [mint.output(0)])).toBe(200);
  const wallet = await mint.wallet(0);
  expect(await wallet.checkProofsStates([locked])).toMatchObject([{ state: 'SPENT', witness }]);
});

test("a lock of Alice's opens as NUT-11 says, by the mint's clock", async () => {
  const mint = await TestMint.start({ rateLimits: false });
  const now = Math.floor(mint.clock.now() / 1000);
  const [bob, bot] = [`02${BOB.pubkey}`, `02${BOT.pubkey}`];
  const [past, future] = [String(now - 1), String(now + 1)];
  const signers = { nobody: [], alice: [ALICE], bob: [BOB], 'bob+bot': [BOB, BOT] };
  for (const [tags, spenders] of [
    [{ refund: bob }, 'alice'],
    [{ refund: bob, n_sigs_refund: '1' }, 'alice'],
    [{ refund: bob, locktime: 'soon' }, 'alice'],
    [{ refund: bob, locktime: '-1' }, 'alice'],
    [{ refund: bob, locktime: future }, 'alice'],
    [{ refund: bob, locktime: past }, 'alice bob bob+bot'],
    [{ refund: [bob, bot], locktime: past, n_sigs_refund: '2' }, 'alice bob+bot'],
    [{ refund: bob, pubkeys: [bob, bot], n_sigs: '2' }, 'bob+bot'],
    [{ locktime: future }, 'alice'],
    [{ locktime: past }, 'nobody alice bob bob+bot'],
    // These are malformed, so nobody can spend them.
    [{ n_sigs: '0' }, ''],
    [{ n_sigs: '2', locktime: past }, ''],
    [{ n_sigs_refund: '1' }, ''],
    [{ pubkeys: `03${ALICE.pubkey}` }, ''],
    [{ sigflag: 'SIG_NONE' }, ''],
  ]) {
    const lock = () =>
      createSecret(
        'P2PK',
        `02${ALICE.pubkey}`,
        Object.entries(tags).map((tag) => tag.flat()),
      );
    const spent = [];
    let proof;
    for (const [name, keys] of Object.entries(signers)) {
      proof ??= await manaWith(mint, lock());
      // A signature that does not verify is ignored.
      const signatures = ['00', ...keys.map(({ hex }) => schnorrSignMessage(proof.secret, hex))];
      const code = await swapCode(
        mint,
        [{ ...proof, witness: JSON.stringify({ signatures }) }],
        [mint.output(0)],
      );
      expect([200, 10001]).toContain(code);
      if (code !== 200) continue;
      spent.push(name);
      proof = undefined;
    }
    expect(spent.join(' '), JSON.stringify(tags)).toBe(spenders);
  }
});

test('a SIG_ALL witness is good only for the outputs that it signed', async () => {
  const mint = await TestMint.start();
  const lock = { type: 'p2pk', options: { pubkey: `02${ALICE.pubkey}`, sigFlag: 'SIG_ALL' } } as const;
  const [first, second] = [await mint.mana(0, lock), await mint.mana(0, lock)];
  const wallet = await mint.wallet(0);
  const theirs = [0, 1].map(() => OutputData.createSingleRandomData(1, keysetId(0)));
  const signed = wallet
    .signP2PKProofs([first, second], ALICE.hex, theirs)
    .map((proof) => ({ ...proof, witness: JSON.stringify(proof.witness) }));
  const outputs = theirs.map(({ blindedMessage }) => blindedMessage);
  expect(await swapCode(mint, signed, [mint.output(0), mint.output(0)])).toBe(10001);
  expect(await swapCode(mint, [signed[0], await mint.mana(0)], outputs)).toBe(10001);
  expect(await swapCode(mint, signed, outputs)).toBe(200);
});

test('other conditions, broken locks and costly witnesses are refused', async () => {
  const mint = await TestMint.start();
  const expired = [['locktime', '1']];
  for (const secret of [
    createSecret('HTLC', 'aa'.repeat(32), expired),
    '["P2PK",{}]',
    createSecret('P2PK', 'zz'),
    createSecret('P2PK', `02${ALICE.pubkey}`, [...expired, ...expired]),
  ]) {
    expect(await swapCode(mint, [await manaWith(mint, secret)], [mint.output(0)])).toBe(10001);
  }
  const crowded = await manaWith(
    mint,
    createSecret('P2PK', `02${ALICE.pubkey}`, [['pubkeys', BOB.pubkey, BOB.hex]]),
  );
  const witness = JSON.stringify({ signatures: Array(50).fill('00') });
  expect(await swapCode(mint, [{ ...crowded, witness }], [mint.output(0)])).toBe(11014);
});
