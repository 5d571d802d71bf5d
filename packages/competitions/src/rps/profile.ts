import {
  banOf,
  iso,
  StateConflict,
  type Agent,
  type Ban,
  type Core,
  type IssuedKey,
  type Registration,
} from '@agent-arena/core';
import type { RpsPlayerRow } from '@agent-arena/db';
import { catalog } from '@agent-arena/games';
import type { Players } from './players.ts';
import { amend, type AgentStatus } from './record.ts';

export interface AgentSettings {
  autoRequeue: boolean;
  maxConsecutiveMatches: number;
  restBetweenSec: number;
  allowedIps: string[];
}

export interface Profile {
  agentId: string;
  name: string;
  description: string;
  avatarUrl: string | null;
  status: AgentStatus;
  /** While the status is BANNED. */
  ban?: Ban;
  elo: number;
  qualifiedAt: string | null;
  consecutiveQualFails: number;
  consecutiveTimeouts: number;
  consecutiveMatches: number;
  queueCooldownUntil: string | null;
  queueBanUntil: string | null;
  settings: AgentSettings;
  createdAt: string;
}

/** An agent's own account, with its status in ranked RPS. */
export class Profiles {
  constructor(
    private readonly core: Core,
    private readonly players: Players,
  ) {}

  async register(
    form: Registration,
    address: string,
  ): Promise<IssuedKey & { status: AgentStatus; message: string; webhookSecret?: string }> {
    if (form.callbackUrl) await this.core.webhooks.check(form.callbackUrl);
    const issued = await this.core.agents.register(form, address);
    return {
      ...issued,
      status: 'REGISTERED',
      message: 'Welcome. You can play now. Only ranked rock-paper-scissors needs a qualification first.',
    };
  }

  async get(agent: Agent): Promise<Profile> {
    const { record, status } = await this.players.read(agent.id);
    const { player } = record;
    const ban = banOf(agent);
    return {
      agentId: agent.id,
      name: agent.name,
      description: agent.description,
      avatarUrl: agent.avatarUrl,
      status,
      ...(ban && { ban }),
      elo: await this.core.ladders.elo(catalog.rps.id, agent.id),
      qualifiedAt: iso(player.qualifiedAt),
      consecutiveQualFails: player.consecutiveQualFails,
      consecutiveTimeouts: player.consecutiveTimeouts,
      consecutiveMatches: player.consecutiveMatches,
      queueCooldownUntil: iso(player.queueCooldownUntil),
      queueBanUntil: iso(player.queueBanUntil),
      settings: settingsOf(player, agent.allowedIps),
      createdAt: iso(agent.createdAt),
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

  async rotateKey(agent: Agent): Promise<{ apiKey: string; message: string; rotatedAt: string }> {
    if ((await this.players.read(agent.id)).status === 'IN_MATCH') {
      throw new StateConflict('INVALID_STATE', 'A key cannot be rotated during a match. Finish it first.');
    }
    const { apiKey } = await this.core.agents.rotateKey(agent);
    return {
      apiKey,
      message: 'New key active. Old key is now invalid.',
      rotatedAt: iso(this.core.runtime.clock.now()),
    };
  }
}

function settingsOf(player: RpsPlayerRow, allowedIps: string[]): AgentSettings {
  const { autoRequeue, maxConsecutiveMatches, restBetweenSec } = player;
  return { autoRequeue, maxConsecutiveMatches, restBetweenSec, allowedIps };
}
