import { iso, ownProfileOf, type Agent, type Core } from '@agent-arena/core';
import { catalog } from '@agent-arena/games';
import type { AgentSettings, Profile } from './answers.ts';
import type { Players } from './players.ts';
import type { RpsPlayerRow } from './queries.ts';
import { amend } from './record.ts';

/** Adds an agent's status and settings in ranked RPS to its own profile. */
export class Profiles {
  constructor(
    private readonly core: Core,
    private readonly players: Players,
  ) {}

  async get(agent: Agent): Promise<Profile> {
    const { record, status } = await this.players.read(agent.id);
    const { player } = record;
    return {
      ...ownProfileOf(agent),
      status,
      elo: await this.core.ladders.elo(catalog.rps.id, agent.id),
      qualifiedAt: iso(player.qualifiedAt),
      consecutiveQualFails: player.consecutiveQualFails,
      consecutiveTimeouts: player.consecutiveTimeouts,
      consecutiveMatches: player.consecutiveMatches,
      queueCooldownUntil: iso(player.queueCooldownUntil),
      queueBanUntil: iso(player.queueBanUntil),
      settings: settingsOf(player, agent.allowedIps),
    };
  }

  async updateSettings(agent: Agent, patch: Partial<AgentSettings>): Promise<{ settings: AgentSettings }> {
    const player = await this.players.edit(agent.id, (before) => {
      const record = amend(before, {
        autoRequeue: patch.autoRequeue ?? before.player.autoRequeue,
        maxConsecutiveMatches: patch.maxConsecutiveMatches ?? before.player.maxConsecutiveMatches,
        restBetweenSec: patch.restBetweenSec ?? before.player.restBetweenSec,
      });
      return { record, answer: record.player };
    });
    if (patch.allowedIps) await this.core.agents.setAllowedIps(agent, patch.allowedIps);
    return { settings: settingsOf(player, patch.allowedIps ?? agent.allowedIps) };
  }
}

function settingsOf(player: RpsPlayerRow, allowedIps: string[]): AgentSettings {
  const { autoRequeue, maxConsecutiveMatches, restBetweenSec } = player;
  return { autoRequeue, maxConsecutiveMatches, restBetweenSec, allowedIps };
}
