import { isDeepStrictEqual } from 'node:util';
import { ArenaError, type Core, type Match } from '@agent-arena/core';
import { CHALLENGE_LIFE_MS, matchOf, playersOf, type Challenge, type Challenges } from '../challenges.ts';
import { InvalidEvent, type PlayerEvent } from '../events/player-events.ts';
import { spectatorView } from '../events/standing.ts';

/** An event is `early` if it may count later. One that can never count throws an `InvalidEvent` instead. */
export type Applied = 'taken' | 'early';

type Offer = PlayerEvent & { type: 'challenge' | 'challenge_accepted' };
type Move = PlayerEvent & { type: 'move' };

/** Applies a player's event to its challenge. */
export async function applyEvent(event: PlayerEvent, challenges: Challenges, core: Core): Promise<Applied> {
  const now = core.runtime.clock.now();
  // Also stops an old acceptance from being replayed against a new challenge with the same id.
  if ('stake' in event && Math.abs(now - event.at) >= CHALLENGE_LIFE_MS)
    throw new InvalidEvent(`created_at is not within ${CHALLENGE_LIFE_MS / 1000} s of now`);
  const banned = 'stake' in event && challenges.whyBanned([event.author, event.other]);
  if (banned) throw new InvalidEvent(banned);
  const challenge = await challenges.find(event.challengeId);
  if (event.type === 'challenge') return openChallenge(event, challenge, challenges, now);
  if (!challenge) return 'early';

  const seat = playersOf(challenge).indexOf(event.author);
  if (seat < 0) throw new InvalidEvent('its author does not play in this match');
  switch (event.type) {
    case 'challenge_accepted':
      return accept(event, challenge, challenges);
    case 'move': {
      const match = await matchOf(core, challenge);
      return match ? play(event, challenge, match, seat) : 'early';
    }
    case 'verification':
      return 'taken';
  }
}

async function openChallenge(
  event: Offer,
  earlier: Challenge | undefined,
  challenges: Challenges,
  now: number,
): Promise<Applied> {
  const { challengeId: id, author: challenger, other: challenged, stake } = event;
  if (earlier && isSecondTry(event, earlier, 0)) return 'early';
  if (earlier) throw new InvalidEvent('this match_id is taken');
  const refusal = await challenges.open({
    id,
    challenger,
    challenged,
    stake,
    createdAt: Math.min(event.at, now),
  });
  if (refusal) throw new InvalidEvent(refusal);
  return 'taken';
}

async function accept(event: Offer, challenge: Challenge, challenges: Challenges): Promise<Applied> {
  if (event.author !== challenge.challenged || event.other !== challenge.challenger)
    throw new InvalidEvent('only the challenged key can accept, naming its challenger');
  if (challenge.stage !== 'open') {
    if (isSecondTry(event, challenge, 1)) return 'early';
    throw new InvalidEvent('this challenge is accepted already');
  }
  await challenges.save(challenge, { stage: 'accepted', stakes: [...challenge.stakes, event.stake] });
  return 'taken';
}

/** Whether the player sent another token while the mint may still refuse its first. */
function isSecondTry({ author, stake }: Offer, challenge: Challenge, seat: number): boolean {
  const undecided = challenge.stage !== 'playing' && challenge.stage !== 'closed';
  return (
    undecided && author === playersOf(challenge)[seat] && !isDeepStrictEqual(stake, challenge.stakes[seat])
  );
}

async function play(
  { move, shown }: Move,
  challenge: Challenge,
  match: Match,
  seat: number,
): Promise<Applied> {
  const stake = challenge.stakes[seat];
  if (shown && (shown.secret !== stake?.secret || shown.signature !== stake.signature))
    throw new InvalidEvent('this is not the token that was staked');
  const { round, phase } = spectatorView(match.position);
  const ahead = move.round > round || (move.round === round && move.type === 'reveal' && phase === 'COMMIT');
  if (ahead && !match.result) return 'early';
  await match.move({ seat, move }).catch((error: unknown) => {
    throw error instanceof ArenaError ? new InvalidEvent(error.message) : error;
  });
  return 'taken';
}
