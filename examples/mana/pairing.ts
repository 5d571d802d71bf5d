import { randomUUID } from 'node:crypto';
import { encrypt, getConversationKey } from 'nostr-tools/nip44';
import type { NostrEvent } from 'nostr-tools/pure';
import { z } from 'zod';
import { gameFilter, hasTag, heard, hex32, nowInSeconds, publish, tagValue, type Player } from './events.ts';

/** How long the bot keeps a challenge open. */
const CHALLENGE_MINUTES = 10;
/** How far back a subscription reaches, to allow for others' clocks. */
const OVERLAP_SECONDS = 3600;

export interface Match {
  id: string;
  opponent: string;
  /** 0 for the challenger, who is `player1` in results. */
  side: 0 | 1;
  seed: string;
  league: number;
  opponentLeague: number;
}

const announcement = z.object({
  players: z.tuple([hex32, hex32]),
  match_seed: hex32,
  leagues: z.tuple([z.int(), z.int()]),
});

export function challenge(player: Player, opponent: string): Promise<Match> {
  const id = randomUUID();
  console.log(`Challenging ${opponent}`);
  // The `p` is optional. It lets the opponent find this challenge on a busy relay.
  publish(player, id, [['challenge'], ['challenged', opponent], ['p', opponent]], stake(player));
  return announced(player, id, opponent, 0);
}

export async function acceptChallenge(player: Player): Promise<Match> {
  const { relay, pubkey, bot } = player;
  const challengesUs = (event: NostrEvent): boolean =>
    hasTag(event, 'challenge') && tagValue(event, 'challenged') === pubkey && event.pubkey !== pubkey;
  const isAnnouncement = (event: NostrEvent): boolean =>
    event.pubkey === bot && hasTag(event, 'match_announcement');
  const since = nowInSeconds() - OVERLAP_SECONDS;
  relay.follow(
    [gameFilter(undefined, bot, since), gameFilter(undefined, pubkey, since)],
    (event) => challengesUs(event) || isAnnouncement(event),
  );
  console.log('Waiting for a challenge');

  const { id, opponent } = await relay.until(() => {
    for (const event of relay.events.filter(challengesUs)) {
      const id = tagValue(event, 'match_id');
      const expired = event.created_at < nowInSeconds() - CHALLENGE_MINUTES * 60;
      // A key that has played before finds its earlier challenges too.
      if (id && !expired && heard(player, id, bot, 'match_announcement', announcement).length === 0) {
        return { id, opponent: event.pubkey };
      }
    }
    return undefined;
  });
  publish(player, id, [['challenge_accepted'], ['challenger', opponent]], stake(player));
  return announced(player, id, opponent, 1);
}

/** The token is encrypted to the bot, because whoever can read an unburned token can spend it. */
function stake({ mana, secretKey, bot }: Player): string {
  const token = {
    mana_token_secret: mana.secret,
    mana_token_signature: mana.signature,
    keyset_id: mana.keysetId,
  };
  return encrypt(JSON.stringify(token), getConversationKey(secretKey, bot));
}

async function announced(player: Player, id: string, opponent: string, side: 0 | 1): Promise<Match> {
  const { relay, pubkey, bot } = player;
  const since = nowInSeconds() - OVERLAP_SECONDS;
  relay.follow(
    [gameFilter([bot], pubkey, since), gameFilter([opponent], bot, since)],
    (event) =>
      tagValue(event, 'match_id') === id &&
      (event.pubkey === bot || (event.pubkey === opponent && hasTag(event, 'reveal'))),
  );
  const otherSide = side === 0 ? 1 : 0;
  const { match_seed: seed, leagues } = await relay.until(
    () =>
      heard(player, id, bot, 'match_announcement', announcement).find(
        ({ players }) => players[side] === pubkey && players[otherSide] === opponent,
      ),
    {
      minutes: CHALLENGE_MINUTES,
      message:
        side === 0 ? 'The challenge was not accepted and announced' : 'The bot did not announce the match',
    },
  );
  return { id, opponent, side, seed, league: leagues[side], opponentLeague: leagues[otherSide] };
}
