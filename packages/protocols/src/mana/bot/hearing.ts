import { isDeepStrictEqual } from 'node:util';
import { ArenaError, type Core, type Match } from '@agent-arena/core';
import { matchOf, playersOf, type Bout } from '../bout.ts';
import { CHALLENGE_LIFE_MS, type Bouts } from '../bouts.ts';
import { InvalidEvent, type PlayerEvent } from '../wire/player-events.ts';
import { spectatorView } from '../wire/standing.ts';

/** An event that may count later is early; one that never can is an `InvalidEvent`. */
export type Heard = 'taken' | 'early';

type Offer = PlayerEvent & { type: 'challenge' | 'challenge_accepted' };
type Move = PlayerEvent & { type: 'move' };

/** Applies a player's event to its bout. */
export async function hear(event: PlayerEvent, bouts: Bouts, core: Core): Promise<Heard> {
  const now = core.runtime.clock.now();
  // Also stops an old acceptance from being replayed against a new challenge with the same id.
  if ('stake' in event && Math.abs(now - event.at) >= CHALLENGE_LIFE_MS)
    throw new InvalidEvent(`created_at is not within ${CHALLENGE_LIFE_MS / 1000} s of now`);
  const barred = 'stake' in event && bouts.whyBarred([event.author, event.other]);
  if (barred) throw new InvalidEvent(barred);
  const bout = await bouts.find(event.boutId);
  if (event.type === 'challenge') return challenge(event, bout, bouts, now);
  if (!bout) return 'early';

  const seat = playersOf(bout).indexOf(event.author);
  if (seat < 0) throw new InvalidEvent('its author does not play in this match');
  switch (event.type) {
    case 'challenge_accepted':
      return accept(event, bout, bouts);
    case 'move': {
      const match = await matchOf(core, bout);
      return match ? play(event, bout, match, seat) : 'early';
    }
    case 'verification':
      return 'taken';
  }
}

async function challenge(event: Offer, earlier: Bout | undefined, bouts: Bouts, now: number): Promise<Heard> {
  const { boutId: id, author: challenger, other: challenged, stake } = event;
  if (earlier && isSecondTry(event, earlier, 0)) return 'early';
  if (earlier) throw new InvalidEvent('this match_id is taken');
  const refusal = await bouts.open({ id, challenger, challenged, stake, createdAt: Math.min(event.at, now) });
  if (refusal) throw new InvalidEvent(refusal);
  return 'taken';
}

async function accept(event: Offer, bout: Bout, bouts: Bouts): Promise<Heard> {
  if (event.author !== bout.challenged || event.other !== bout.challenger)
    throw new InvalidEvent('only the challenged key can accept, naming its challenger');
  if (bout.stage !== 'open') {
    if (isSecondTry(event, bout, 1)) return 'early';
    throw new InvalidEvent('this challenge is accepted already');
  }
  await bouts.save(bout, { stage: 'accepted', stakes: [...bout.stakes, event.stake] });
  return 'taken';
}

/** Another token from the same player, while the mint may yet refuse the first. */
function isSecondTry({ author, stake }: Offer, bout: Bout, seat: number): boolean {
  const undecided = bout.stage !== 'playing' && bout.stage !== 'closed';
  return undecided && author === playersOf(bout)[seat] && !isDeepStrictEqual(stake, bout.stakes[seat]);
}

async function play({ move, shown }: Move, bout: Bout, match: Match, seat: number): Promise<Heard> {
  const stake = bout.stakes[seat];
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
