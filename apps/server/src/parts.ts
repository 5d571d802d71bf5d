import {
  createCore,
  createRuntime,
  type Bus,
  type Clock,
  type Core,
  type Entropy,
  type Log,
  type Thinker,
} from '@agent-arena/core';
import type { Database } from '@agent-arena/db';
import { games } from '@agent-arena/games';
import type { Catalog } from '@agent-arena/rules';
import type { Site } from './http/site.ts';
import type { Secrets } from './secrets.ts';
import { outboundAllowList, type Settings } from './settings/settings.ts';

/** Everything that a server is given from outside, so that a test can replace any of it. */
export interface ServerParts {
  settings: Settings;
  secrets: Secrets;
  database: Database;
  clock: Clock;
  entropy: Entropy;
  log: Log;
  think: Thinker;
  /** The games. The default is the built-in ones. */
  catalog?: Catalog;
  bus?: Bus;
  site?: Site;
}

export function coreOf(parts: ServerParts, publicUrl: () => string): Core {
  const { settings, secrets, database, think, catalog = games } = parts;
  return createCore(createRuntime(database, parts), catalog, {
    ...settings,
    ...secrets,
    maxLiveMatches: settings.maxLiveMatches ?? null,
    timing: settings,
    outboundAllow: outboundAllowList(settings),
    callbackAllow: settings.outboundAllow ?? [],
    publicUrl,
    think,
  });
}
