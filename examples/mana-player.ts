// Plays one match of Mana with stock Nostr and Cashu libraries, and redeems the loot if it wins.
//   npx tsx examples/mana-player.ts                      waits for a challenge
//   npx tsx examples/mana-player.ts --challenge <key>    challenges that public key
// --league N picks the league (0 to 15). ARENA_URL or MANA_STATUS_URL says where to play, MANA_SECRET_KEY as whom.
import { parseArgs } from 'node:util';
import { generateSecretKey, getPublicKey } from 'nostr-tools/pure';
import { z } from 'zod';
import { hex32, type Player } from './mana/events.ts';
import { awaitLoot, fight } from './mana/match.ts';
import { acceptChallenge, challenge } from './mana/pairing.ts';
import { RelayLink } from './mana/relay-link.ts';
import { getJson, redeem, takeMana } from './mana/wallet.ts';

const settings = z.object({
  challenge: hex32.optional(),
  league: z.coerce.number().int().min(0).max(15).default(0),
  ARENA_URL: z.url().default('http://localhost:3000'),
  MANA_STATUS_URL: z.url().optional(),
  MANA_SECRET_KEY: hex32.optional(),
});
const botStatus = z.object({ pubkey: hex32, relay_url: z.url(), mint_url: z.url() });

async function main(): Promise<void> {
  const { values } = parseArgs({ options: { challenge: { type: 'string' }, league: { type: 'string' } } });
  const given = settings.parse({ ...process.env, ...values });
  const secretKey = given.MANA_SECRET_KEY ? Buffer.from(given.MANA_SECRET_KEY, 'hex') : generateSecretKey();
  const pubkey = getPublicKey(secretKey);
  console.log(`Public key ${pubkey}`);
  if (given.challenge === pubkey) throw new Error('A key cannot challenge itself.');

  const statusUrl = given.MANA_STATUS_URL ?? `${given.ARENA_URL.replace(/\/$/, '')}/mana/status`;
  const status = await getJson(statusUrl, botStatus);
  const mana = await takeMana(status.mint_url, given.league);
  const relay = new RelayLink(status.relay_url);
  const player: Player = { secretKey, pubkey, bot: status.pubkey, mana, relay };
  try {
    const match = await (given.challenge ? challenge(player, given.challenge) : acceptChallenge(player));
    console.log(`Match ${JSON.stringify(match.id)} against ${match.opponent}`);
    if ((await fight(player, match)) !== 'won') return;
    const loot = await redeem(status.mint_url, await awaitLoot(player, match), secretKey);
    console.log(`Redeemed ${loot.amount} loot\n${loot.token}`);
  } finally {
    relay.close();
  }
}

function explain(error: unknown): string {
  if (error instanceof z.ZodError) return z.prettifyError(error);
  if (!(error instanceof Error)) return String(error);
  return error.cause ? `${error.message}: ${explain(error.cause)}` : error.message;
}

await main().catch((error: unknown) => {
  console.error(explain(error));
  process.exitCode = 1;
});
