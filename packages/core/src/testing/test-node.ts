import type { Db, MatchMode } from '@agent-arena/db';
import { onTestFinished } from 'vitest';
import { createCore, type Core } from '../core.ts';
import { thinkInline } from '../house/house-bots.ts';
import type { Match } from '../matches/match.ts';
import { systemEntropy } from '../runtime/entropy.ts';
import { createRuntime } from '../runtime/runtime.ts';
import type { ManualClock } from './manual-clock.ts';
import { relayRace } from './relay-race.ts';
import { silentLog } from './silent-log.ts';

const TIMING = { readyCheckSec: 30, commitSec: 30, revealSec: 15, roundIntervalSec: 5, moveTimeoutSec: 15 };

export interface TestNode extends Core {
  /** A relay race among agents of these names, who are created if new. */
  race(names: string[], mode?: MatchMode): Promise<Match>;
  /** As a kill would: timers stop, and nothing more is written. */
  halt(): Promise<void>;
}

/** The core alone, on a database that other nodes may share. */
export function testNode(db: Db, clock: ManualClock): TestNode {
  const runtime = createRuntime({ db, shared: true }, { clock, entropy: systemEntropy(), log: silentLog });
  const settings = {
    rateLimits: false,
    adminToken: 'unused',
    maxLiveMatches: null,
    timing: TIMING,
    ratingWindows: false,
    outboundAllow: [],
    callbackAllow: ['loopback'],
    queueWaitSec: 120,
    signingKey: '11'.repeat(32),
    think: thinkInline,
    publicUrl: () => '',
  };
  const core = createCore(runtime, new Map([[relayRace.id, relayRace]]), settings);

  async function race(names: string[], mode: MatchMode = 'ranked'): Promise<Match> {
    const seats = [];
    for (const name of names)
      seats.push({ agentId: (await core.agents.issueKey(name)).agentId, name, elo: 1500 });
    return core.runner.start({ game: relayRace, mode, seats });
  }
  async function halt(): Promise<void> {
    await core.webhookSender.stop();
    await runtime.background.stop();
    await core.runner.stop();
  }
  onTestFinished(halt);
  return { ...core, race, halt };
}
