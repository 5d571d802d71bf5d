import { sql } from 'drizzle-orm';
import { z } from 'zod';
import { publicKey, type Keyring, type Keyset } from './keyring.ts';
import { MINT_LIMITS, type MintOptions } from './options.ts';
import { route, type MintRoute } from './route.ts';
import { identifier } from './wire.ts';

/** How long a wallet goes on retrying (NUT-19). The mint remembers for longer. */
const RETRY_SEC = 60;

const nothing = z.object({});
const keysetEntry = z.object({
  id: z.string(),
  unit: z.enum(['mana', 'loot']),
  active: z.boolean(),
  input_fee_ppk: z.int(),
  league: z.int().nullable(),
});
const keysAnswer = z.object({
  keysets: z.array(keysetEntry.extend({ keys: z.record(z.string(), z.string()) })),
});

export function discoveryRoutes(options: MintOptions, keyring: Keyring): MintRoute[] {
  const withKeys = (keyset: Keyset) => ({ ...entryOf(keyset), keys: keyset.keys });
  return [
    route({
      method: 'GET',
      path: '/health',
      summary: 'Tell whether the mint reaches its database',
      input: nothing,
      output: z.object({ status: z.literal('healthy') }),
      async run() {
        await options.db.execute(sql`select 1`);
        return { status: 'healthy' as const };
      },
    }),
    route({
      method: 'GET',
      path: '/v1/info',
      summary: 'Describe the mint and the NUTs that it supports (NUT-06)',
      input: nothing,
      output: z.object({
        name: z.string(),
        pubkey: z.string(),
        version: z.string().describe('The name and version of the software, with a slash between them'),
        description: z.string(),
        contact: z.array(z.object({ method: z.string(), info: z.string() })),
        time: z.int(),
        nuts: z.record(z.string(), z.looseObject({})),
      }),
      run: () => ({
        name: options.name,
        pubkey: publicKey(keyring.derive('identity')),
        version: `agent-arena/${options.version}`,
        description: 'Play money: mana from a faucet, and loot for winners. Neither can be melted.',
        contact: [],
        time: Math.floor(options.now() / 1000),
        nuts: supportedNuts(),
      }),
    }),
    route({
      method: 'GET',
      path: '/v1/keysets',
      summary: 'List the keysets, with the league of each (NUT-02)',
      input: nothing,
      output: z.object({ keysets: z.array(keysetEntry) }),
      run: () => ({ keysets: keyring.all.map(entryOf) }),
    }),
    route({
      method: 'GET',
      path: '/v1/keys',
      summary: 'Give the public keys of all keysets (NUT-01)',
      input: nothing,
      output: keysAnswer,
      run: () => ({ keysets: keyring.all.map(withKeys) }),
    }),
    route({
      method: 'GET',
      path: '/v1/keys/:id',
      summary: 'Give the public keys of one keyset (NUT-02)',
      input: z.object({ id: identifier }),
      output: keysAnswer,
      run: ({ id }) => ({ keysets: [withKeys(keyring.get(id))] }),
    }),
  ];
}

function entryOf({ id, unit, league }: Keyset): z.infer<typeof keysetEntry> {
  return { id, unit, active: true, input_fee_ppk: 0, league };
}

function supportedNuts(): Record<string, Record<string, unknown>> {
  const faucet = { method: 'faucet', unit: 'mana', min_amount: 1, max_amount: MINT_LIMITS.quoteAmount };
  const repeatable = ['/v1/mint/faucet', '/v1/swap'].map((path) => ({ method: 'POST', path }));
  return {
    4: { methods: [faucet], disabled: false },
    5: { methods: [], disabled: true },
    7: { supported: true },
    10: { supported: true },
    11: { supported: true },
    12: { supported: true },
    19: { ttl: RETRY_SEC, cached_endpoints: repeatable },
  };
}
