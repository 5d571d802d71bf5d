import { hash, randomBytes } from 'node:crypto';
import { z } from 'zod';
import { armyOf, chooseUnit, type Unit } from './army.ts';
import { heard, hex32, publish, type Player } from './events.ts';
import type { Match } from './pairing.ts';

/** The bot ends a stalled match itself, so a silence this long means that the bot is offline. */
const SILENCE = { minutes: 30, message: 'The bot said nothing' };

type Verdict = 'won' | 'lost' | 'drawn' | 'abandoned';

const pair = z.tuple([z.int(), z.int()]);
const foughtUnit = z.object({ defense: z.int(), max_health: z.int() });
const revealRequest = z.object({ round: z.int() });
const reveal = z.object({ mana_token_secret: hex32 });
const roundResult = z.object({
  round: z.int(),
  winner: hex32.nullable(),
  damage_dealt: pair,
  units: z.object({ player1: foughtUnit, player2: foughtUnit }),
  unit_indexes: pair,
  match_over: z.boolean(),
});
const matchResult = z.object({ winner: hex32.nullable(), score: pair, reason: z.string() });
const lootReward = z.object({ loot_token: z.object({ token: z.string() }) });
type RoundResult = z.infer<typeof roundResult>;

/** Plays the rounds, and prints them and the result. */
export async function fight(player: Player, match: Match): Promise<Verdict> {
  let army = armyOf(player.mana.secret, match.seed, match.league);
  const played: RoundResult[] = [];
  while (!played.at(-1)?.match_over) {
    const unit = chooseUnit(army, opponentsUnits(player, match, played));
    const result = await playRound(player, match, played.length + 1, unit);
    if (!result) break;
    played.push(result);
    army = army.filter((other) => other !== unit);
    const [dealt, taken] = oursFirst(match, result.damage_dealt);
    const outcome = result.winner === null ? 'tied' : result.winner === player.pubkey ? 'won' : 'lost';
    const stats = `${unit.attack}/${unit.defense}/${unit.health} ${unit.ability}`;
    console.log(
      `Round ${result.round}: ${outcome} with unit ${unit.index} (${stats}), dealt ${dealt}, took ${taken}`,
    );
  }

  const { winner, score, reason } = await player.relay.until(
    () => heard(player, match.id, player.bot, 'match_result', matchResult)[0],
    SILENCE,
  );
  const withoutWinner = reason === 'draw' ? 'drawn' : 'abandoned';
  const verdict = winner === null ? withoutWinner : winner === player.pubkey ? 'won' : 'lost';
  console.log(`Result: ${verdict} ${oursFirst(match, score).join('-')} (${reason})`);
  return verdict;
}

export function awaitLoot(player: Player, match: Match): Promise<string> {
  const look = () => heard(player, match.id, player.bot, 'loot_reward', lootReward)[0]?.loot_token.token;
  return player.relay.until(look, { ...SILENCE, message: 'No loot came' });
}

/** Returns null if the match ends before the round does. */
async function playRound(
  player: Player,
  match: Match,
  round: number,
  unit: Unit,
): Promise<RoundResult | null> {
  const { mana, bot, relay } = player;
  const fromBot = <Content extends { round: number }>(type: string, schema: z.ZodType<Content>) =>
    relay.until(() => {
      const content = heard(player, match.id, bot, type, schema).find((found) => found.round === round);
      const ended = heard(player, match.id, bot, 'match_result', matchResult).length > 0;
      return content ?? (ended ? null : undefined);
    }, SILENCE);

  const nonce = randomBytes(32).toString('hex');
  const pledge = Buffer.concat([
    Buffer.from(mana.secret + mana.signature, 'hex'),
    Buffer.of(unit.index, round),
    Buffer.from(match.id, 'utf8'),
    Buffer.from(player.pubkey + nonce, 'hex'),
  ]);
  const roundTag = ['round', String(round)];
  const commitmentId = publish(player, match.id, [['commitment'], roundTag], hash('sha256', pledge));
  // To reveal before the bot has both commitments would show the opponent our unit.
  if (!(await fromBot('reveal_request', revealRequest))) return null;

  const token = { mana_token_secret: mana.secret, mana_token_signature: mana.signature };
  const opening = JSON.stringify({ ...token, unit_index: unit.index, round, nonce });
  publish(player, match.id, [['reveal'], roundTag, ['e', commitmentId]], opening);
  return fromBot('round_result', roundResult);
}

/** The opponent's unused units. Until a reveal shows their secret, a sample of their league stands in. */
function opponentsUnits(player: Player, match: Match, played: RoundResult[]): Unit[] {
  const armyFrom = (secret: string): Unit[] => armyOf(secret, match.seed, match.opponentLeague);
  const fought = played.map(({ unit_indexes, units }) => ({
    ...oursFirst(match, [units.player1, units.player2])[1],
    index: oursFirst(match, unit_indexes)[1],
  }));
  // A reveal may be a bluff that the bot ignored, so its army has to fit the bot's results.
  const fits = (army: Unit[]): boolean =>
    fought.length > 0 &&
    fought.every(
      ({ index, defense, max_health }) =>
        army[index]?.defense === defense && army[index].health === max_health,
    );
  const army = heard(player, match.id, match.opponent, 'reveal', reveal)
    .map((content) => armyFrom(content.mana_token_secret))
    .find(fits);
  if (army) return army.filter((unit) => !fought.some(({ index }) => index === unit.index));
  return Array.from({ length: 32 }, () => armyFrom(randomBytes(32).toString('hex'))).flat();
}

function oursFirst<Item>({ side }: Match, [first, second]: [Item, Item]): [Item, Item] {
  return side === 0 ? [first, second] : [second, first];
}
