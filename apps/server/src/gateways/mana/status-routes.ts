import { parseInput } from '@agent-arena/api';
import { CHALLENGE_LIFE_MS, type Bout, type Bouts } from '@agent-arena/competitions';
import { iso, notFound, type Match } from '@agent-arena/core';
import { z } from 'zod';
import type { BotPlaces } from './bot/bot.ts';
import { playersOf, spectatorView, standing } from './wire/bot-events.ts';
import { boutId } from './wire/player-events.ts';

export interface StatusRoute {
  path: string;
  summary: string;
  input: z.ZodType;
  output: z.ZodType;
  answer(params: unknown): Promise<object>;
}

interface Subject {
  bouts: Bouts;
  pubkey: string;
  places(): BotPlaces;
  connected(): boolean;
}

const status = z.object({
  status: z.enum(['healthy', 'degraded']).describe('Degraded while the relay is away'),
  pubkey: z.string(),
  active_matches: z.int(),
  pending_challenges: z.int(),
  pending_loot: z.int(),
  relay_url: z.string(),
  mint_url: z.string(),
});

const matchState = z.object({
  match_id: z.string(),
  arena_match_id: z.string().nullable(),
  players: z.array(z.string()),
  state: z.enum([
    'waiting_for_acceptance',
    'waiting_for_commitments',
    'waiting_for_reveals',
    'match_complete',
    'abandoned',
  ]),
  current_round: z.int(),
  created_at: z.iso.datetime(),
  timeout_at: z.iso.datetime().nullable(),
  rounds: z.array(z.record(z.string(), z.unknown())),
  winner: z.string().nullable(),
  score: z.array(z.int()),
  total_damage: z.array(z.int()),
  reason: z.string().nullable(),
});
type MatchState = z.infer<typeof matchState>;

export function statusRoutes({ bouts, pubkey, places, connected }: Subject): StatusRoute[] {
  const ofBout = z.object({ matchId: boutId });
  return [
    {
      path: '/status',
      summary: "The bot's key, relay and mint, and what it is doing",
      input: z.object({}),
      output: status,
      async answer(): Promise<z.infer<typeof status>> {
        const { playing, challenges, unpaid } = await bouts.counts();
        const { relay, mint } = places();
        return {
          status: connected() ? 'healthy' : 'degraded',
          pubkey,
          active_matches: playing,
          pending_challenges: challenges,
          pending_loot: unpaid,
          relay_url: relay.known,
          mint_url: mint.known,
        };
      },
    },
    {
      path: '/match/:matchId',
      summary: 'A match, by the id that its challenger gave it',
      input: ofBout,
      output: matchState,
      async answer(params): Promise<MatchState> {
        const { matchId } = parseInput(ofBout, params);
        const bout = await bouts.find(matchId);
        if (!bout) throw notFound('Mana match', matchId);
        const match = await bouts.matchOf(bout);
        const known = { match_id: bout.id, players: playersOf(bout), created_at: iso(bout.createdAt) };
        return { ...known, ...(match ? begun(bout, match) : waiting(bout)) };
      },
    },
  ];
}

type Progress = Omit<MatchState, 'match_id' | 'players' | 'created_at'>;

function waiting({ createdAt }: Bout): Progress {
  return {
    arena_match_id: null,
    state: 'waiting_for_acceptance',
    current_round: 0,
    timeout_at: iso(createdAt + CHALLENGE_LIFE_MS),
    ...{ rounds: [], winner: null, score: [0, 0], total_damage: [0, 0], reason: null },
  };
}

function begun(bout: Bout, match: Match): Progress {
  const { round, phase } = spectatorView(match);
  const { outcome, deadline } = match.position;
  const running = phase === 'COMMIT' ? 'waiting_for_commitments' : 'waiting_for_reveals';
  return {
    arena_match_id: match.id,
    state: outcome ? (outcome.verdicts ? 'match_complete' : 'abandoned') : running,
    current_round: round,
    timeout_at: iso(deadline),
    ...standing(bout, match),
  };
}
