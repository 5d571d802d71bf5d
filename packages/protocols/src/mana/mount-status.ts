import { nothing, parseInput } from '@agent-arena/api';
import { addRoute, type GatewayContext } from '@agent-arena/api/http';
import { iso, notFound, type Core, type Match } from '@agent-arena/core';
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { BotPlaces } from './bot/bot.ts';
import { matchOf, playersOf, type Bout } from './bout.ts';
import { CHALLENGE_LIFE_MS } from './bouts.ts';
import * as boutRows from './queries.ts';
import { boutId } from './wire/player-events.ts';
import { roundShape, spectatorView, standing } from './wire/standing.ts';

interface Setup {
  prefix: string;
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
  rounds: z.array(roundShape),
  winner: z.string().nullable(),
  score: z.array(z.int()),
  total_damage: z.array(z.int()),
  reason: z.string().nullable(),
});
type MatchState = z.infer<typeof matchState>;

const ofBout = z.object({ matchId: boutId });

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
  input: ofBout,
  output: matchState,
};

/** These routes read the database, so any node can answer them, whichever one runs the bot. */
export function mountStatus(app: FastifyInstance, context: GatewayContext<Core>, setup: Setup): void {
  const { prefix, pubkey, places, connected } = setup;
  const core = context.services;

  addRoute(app, context, { ...STATUS, path: `${prefix}/status` }, async ({ raw }) => {
    await core.auth.classroom(context.callerOf(raw));
    const { playing, challenges, unpaid } = await boutRows.counts(core.runtime.db);
    const { relay, mint } = places();
    return {
      status: connected() ? 'healthy' : 'degraded',
      pubkey,
      active_matches: playing,
      pending_challenges: challenges,
      pending_loot: unpaid,
      relay_url: relay.known,
      mint_url: mint.known,
    } satisfies z.infer<typeof status>;
  });

  addRoute(app, context, { ...MATCH, path: `${prefix}/match/:matchId` }, async ({ raw, params }) => {
    await core.auth.classroom(context.callerOf(raw));
    const { matchId } = parseInput(ofBout, params);
    const bout = await boutRows.byId(core.runtime.db, matchId);
    if (!bout) throw notFound('Mana match', matchId);
    const match = await matchOf(core, bout);
    const known = { match_id: bout.id, players: playersOf(bout), created_at: iso(bout.createdAt) };
    return { ...known, ...(match ? begun(bout, match) : waiting(bout)) } satisfies MatchState;
  });
}

type Progress = Omit<MatchState, 'match_id' | 'players' | 'created_at'>;

function waiting({ createdAt }: Bout): Progress {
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

function begun(bout: Bout, { id, position }: Match): Progress {
  const { round, phase } = spectatorView(position);
  const { outcome, deadline } = position;
  const running = phase === 'COMMIT' ? 'waiting_for_commitments' : 'waiting_for_reveals';
  return {
    arena_match_id: id,
    state: outcome ? (outcome.verdicts ? 'match_complete' : 'abandoned') : running,
    current_round: round,
    timeout_at: iso(deadline),
    ...standing(bout, position),
  };
}
