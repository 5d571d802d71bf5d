import type { Core } from './core.ts';
import { Practice } from './house/practice.ts';
import { Lobby } from './lobby/lobby.ts';
import { MatchRequests } from './matchmaking/match-requests.ts';
import { AgentAdmin } from './moderation/agent-admin.ts';
import { Flags } from './moderation/flags.ts';
import { Leagues } from './tournaments/leagues.ts';

export type CoreServices = ReturnType<typeof withServices>;

/** Adds the services that are built on the whole core. A Mana bot that runs on its own needs none of them. */
export function withServices(core: Core, settings: { exhibitions: boolean }) {
  return {
    ...core,
    matchRequests: new MatchRequests(core),
    lobby: new Lobby(core, settings),
    practice: new Practice(core),
    agentAdmin: new AgentAdmin(core),
    flags: new Flags(core),
    leagues: new Leagues(core),
  };
}
