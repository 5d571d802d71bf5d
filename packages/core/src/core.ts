import type { Catalog, Timing } from '@agent-arena/rules';
import { Agents } from './agents/agents.ts';
import { Auth, type AuthSettings } from './agents/auth.ts';
import { SshKeys } from './agents/ssh-keys.ts';
import { gameOf } from './catalog.ts';
import { healthCheck } from './health.ts';
import { seatHouseBots, type Thinker } from './house/house-bots.ts';
import { MatchEvents } from './matches/match-events.ts';
import { Replays } from './matches/replays.ts';
import { logMatches, MatchRunner } from './matches/runner.ts';
import { Spectators, Votes } from './matches/spectators.ts';
import { Matchmaker } from './matchmaking/matchmaker.ts';
import type { MatchmakingSettings } from './matchmaking/pool.ts';
import { Tickets } from './matchmaking/tickets.ts';
import { Bans } from './moderation/bans.ts';
import { enforceBans } from './moderation/enforcement.ts';
import { Outbound } from './outbound/client.ts';
import type { AllowList } from './outbound/guard.ts';
import { Ladders } from './ratings/ladders.ts';
import type { Runtime } from './runtime/runtime.ts';
import { NATIVE, nativeFixtureRunner } from './tournaments/native-runner.ts';
import { Tournaments } from './tournaments/tournaments.ts';
import { WebhookSender } from './webhooks/sender.ts';
import { Webhooks } from './webhooks/webhooks.ts';

export interface CoreSettings extends AuthSettings, MatchmakingSettings {
  timing: Timing;
  queueWaitSec: number;
  signingKey: string;
  outboundAllow: AllowList;
  /** Only what the operator has allowed in so many words. */
  callbackAllow: AllowList;
  think: Thinker;
  /** A function, because with port 0 the address is known only once the server listens. */
  publicUrl: () => string;
}

export type Core = ReturnType<typeof createCore>;

export function createCore(runtime: Runtime, catalog: Catalog, settings: CoreSettings) {
  const agents = new Agents(runtime, settings.rateLimits);
  const bans = new Bans(runtime, agents);
  const runner = new MatchRunner(runtime, catalog, settings.timing);
  logMatches(runner, runtime.log);
  const votes = new Votes(runtime.db);
  const ladders = new Ladders(runtime, catalog);
  runner.finished.listen((match) => ladders.noteResult(match));
  // Before the matchmaker: a new leader begins its tasks in this order.
  const tournaments = new Tournaments(runtime, catalog, runner);
  const matchmaker = new Matchmaker(runtime, catalog, runner, bans, settings);
  const tickets = new Tickets(runtime, runner, matchmaker, bans, settings.queueWaitSec);
  enforceBans({ runtime, catalog, bans, runner, ladders });
  seatHouseBots(runtime, runner, settings.think);
  tournaments.register(NATIVE, (tournament, signal) => {
    const game = gameOf(catalog, tournament.row.game);
    return nativeFixtureRunner(tournament, signal, {
      game,
      clock: runtime.clock,
      runner,
      matchmaker,
      bans,
      noShowSec: settings.queueWaitSec,
    });
  });
  const webhookSender = new WebhookSender(
    runtime,
    catalog,
    new Outbound(runtime.clock, settings.callbackAllow),
  );
  runner.webhooksQueued.listen(() => void webhookSender.wake());
  return {
    runtime,
    catalog,
    agents,
    bans,
    auth: new Auth(runtime, agents, bans, settings),
    runner,
    matchmaker,
    tickets,
    tournaments,
    webhooks: new Webhooks(runtime, settings.callbackAllow),
    webhookSender,
    outbound: new Outbound(runtime.clock, settings.outboundAllow),
    sshKeys: new SshKeys(runtime, agents),
    replays: new Replays(settings.signingKey),
    events: new MatchEvents(settings.publicUrl),
    votes,
    spectators: new Spectators(runtime, runner, votes, settings.publicUrl),
    ladders,
    health: healthCheck(runtime),
  };
}
