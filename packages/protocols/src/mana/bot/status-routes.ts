import { nothing, parseInput } from '@agent-arena/api';
import { addRoute, type GatewayContext } from '@agent-arena/api/http';
import { iso, notFound, type Core, type Match } from '@agent-arena/core';
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { CHALLENGE_LIFE_MS, matchOf, playersOf, type Challenge } from '../challenges.ts';
import { challengeId } from '../events/player-events.ts';
import { roundShape, spectatorView, standing } from '../events/standing.ts';
import * as challengeRows from '../queries.ts';
import type { BotAddresses } from './bot.ts';

interface Setup {
  prefix: string;
  pubkey: string;
  addresses(): BotAddresses;
  connected(): boolean;
}

const status = z.object({
  status: z.enum(['healthy', 'degraded']).describe('Degraded while the relay is unavailable'),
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
  rounds: z.array(roundShape),
  winner: z.string().nullable(),
  score: z.array(z.int()),
  total_damage: z.array(z.int()),
  reason: z.string().nullable(),
});
type MatchState = z.infer<typeof matchState>;

const ofChallenge = z.object({ matchId: challengeId });

const CONTRACT = { tag: 'Mana', method: 'GET', access: 'newcomer' } as const;
const STATUS = {
  ...CONTRACT,
  summary: "The bot's key, relay and mint, and what it is doing",
  input: nothing,
  output: status,
};
const MATCH = {
  ...CONTRACT,
  summary: 'A match, by the id that its challenger gave it',
  input: ofChallenge,
  output: matchState,
};

/** These routes read the database, so any node can answer them, whichever one runs the bot. */
export function mountStatus(app: FastifyInstance, context: GatewayContext<Core>, setup: Setup): void {
  const { prefix, pubkey, addresses, connected } = setup;
  const core = context.services;

  addRoute(app, context, { ...STATUS, path: `${prefix}/status` }, async ({ raw }) => {
    await core.auth.classroom(context.callerOf(raw));
    const { playing, challenges: pending, unpaid } = await challengeRows.counts(core.runtime.db);
    const { relay, mint } = addresses();
    return {
      status: connected() ? 'healthy' : 'degraded',
      pubkey,
      active_matches: playing,
      pending_challenges: pending,
      pending_loot: unpaid,
      relay_url: relay.known,
      mint_url: mint.known,
    } satisfies z.infer<typeof status>;
  });

  addRoute(app, context, { ...MATCH, path: `${prefix}/match/:matchId` }, async ({ raw, params }) => {
    await core.auth.classroom(context.callerOf(raw));
    const { matchId } = parseInput(ofChallenge, params);
    const challenge = await challengeRows.byId(core.runtime.db, matchId);
    if (!challenge) throw notFound('Mana match', matchId);
    const match = await matchOf(core, challenge);
    const known = {
      match_id: challenge.id,
      players: playersOf(challenge),
      created_at: iso(challenge.createdAt),
    };
    return { ...known, ...(match ? begun(challenge, match) : waiting(challenge)) } satisfies MatchState;
  });
}

type Progress = Omit<MatchState, 'match_id' | 'players' | 'created_at'>;

function waiting({ createdAt }: Challenge): Progress {
  return {
    arena_match_id: null,
    state: 'waiting_for_acceptance',
    current_round: 0,
    timeout_at: iso(createdAt + CHALLENGE_LIFE_MS),
    rounds: [],
    winner: null,
    score: [0, 0],
    total_damage: [0, 0],
    reason: null,
  };
}

function begun(challenge: Challenge, { id, position }: Match): Progress {
  const { round, phase } = spectatorView(position);
  const { outcome, deadline } = position;
  const running = phase === 'COMMIT' ? 'waiting_for_commitments' : 'waiting_for_reveals';
  return {
    arena_match_id: id,
    state: outcome ? (outcome.verdicts ? 'match_complete' : 'abandoned') : running,
    current_round: round,
    timeout_at: iso(deadline),
    ...standing(challenge, position),
  };
}
