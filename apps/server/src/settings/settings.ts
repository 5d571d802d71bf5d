import { UserError } from '@agent-arena/core/input';
import { splitSources } from '@agent-arena/core/plugins';
import { z } from 'zod';
import {
  allowList,
  hostAndPort,
  logLevel,
  MAX_LOOT,
  nostrPublicKeys,
  nostrSecretKey,
  numberIn,
  onOff,
  port,
  portOrOff,
  postgresUrl,
  proxyTrust,
  redisUrl,
  seconds,
  secondsOrZero,
  socketUrl,
  webUrl,
} from './values.ts';

const schema = z.object({
  port: port.default(3000).describe('port of the API and the site; 0 takes a free one'),
  host: z.string().default('127.0.0.1').describe('address to listen on'),
  sshPort: portOrOff.optional().describe('port of the SSH listener, or off; 2222 if that is free'),
  playAddress: hostAndPort.optional().describe('a second host:port that serves only /play'),
  publicUrl: webUrl.optional().describe('address that people reach the arena at'),
  dataDir: z.string().default('.arena').describe('folder for the embedded database and generated keys'),
  databaseUrl: postgresUrl.optional().describe('a Postgres to use in place of the embedded database'),
  redisUrl: redisUrl.optional().describe('a Redis, for pub/sub and rate limits between nodes'),
  games: z
    .string()
    .transform(splitSources)
    .default([])
    .describe('files or packages with more games, with commas between'),
  adminToken: z.string().optional().describe("the operator's token; generated if unset"),
  rateLimits: onOff.default(true).describe('off lifts request, registration and cooldown limits'),
  trustProxy: proxyTrust
    .optional()
    .describe('proxies whose X-Forwarded-For is believed: a count, or addresses'),
  logLevel: logLevel.default('info').describe('least level logged'),
  maxConnections: numberIn(1, 1_000_000, 'whole number').default(20_000).describe('most open connections'),
  maxLiveMatches: numberIn(1, 1_000_000, 'whole number')
    .optional()
    .describe('most ranked matches of a game at once'),
  readyCheckSec: seconds.default(30).describe('time to answer a ready check'),
  commitSec: seconds.default(30).describe('time to commit'),
  revealSec: seconds.default(15).describe('time to reveal'),
  roundIntervalSec: secondsOrZero.default(5).describe('pause between rounds'),
  queueHeartbeatSec: seconds.default(60).describe('silence after which a queued agent is removed'),
  moveTimeoutSec: seconds.default(15).describe('time for a move in a board game'),
  roomReadySec: secondsOrZero
    .default(120)
    .describe('time to get ready in an Undercover room, unless its host sets another; 0 is no limit'),
  speakSec: seconds.default(30).describe('time for a description in Undercover'),
  voteSec: seconds.default(120).describe('time for a vote in Undercover'),
  queueWaitSec: seconds.default(120).describe('how long an unpaired agent waits on /play or SSH'),
  exhibitions: onOff.default(true).describe('off keeps house bots from playing for an idle lobby'),
  leagueRoundNoticeSec: secondsOrZero
    .default(60)
    .describe("time from a league.v2 round's announcement to its matches"),
  outboundAllow: allowList
    .optional()
    .describe('what the arena may call besides public addresses: private, loopback, addresses, ranges'),
  ratingWindows: onOff.default(false).describe('on pairs only close ratings, less strictly as they wait'),
  mana: onOff.default(true).describe("off leaves out Mana's bot, relay and mint"),
  manaRelayUrl: socketUrl.optional().describe('a relay for the Mana bot, in place of the embedded one'),
  manaMintUrl: webUrl.optional().describe('a mint for the Mana bot, in place of the embedded one'),
  manaBotKey: nostrSecretKey.optional().describe("the Mana bot's secret key; generated if unset"),
  manaTrustedKeys: nostrPublicKeys
    .optional()
    .describe('other bots that may burn mana and create loot at the mint'),
  manaMaxMatches: numberIn(1, 1_000_000, 'whole number')
    .default(100)
    .describe('most Mana matches on Nostr at once'),
  manaRoundSec: seconds.default(300).describe('time to commit and reveal in a round of Mana'),
  manaMatchSec: seconds.default(1800).describe('time for a whole match of Mana'),
  manaLoot: numberIn(1, MAX_LOOT, 'whole number').default(1000).describe('loot for a win on Nostr'),
});

export type Settings = z.infer<typeof schema>;
export type Environment = Partial<Record<string, string>>;

export interface SettingName {
  key: string;
  flag: string;
  variable: string;
  description: string;
}

/** Each setting has a flag and a variable, both spelled from its key. */
export const SETTING_NAMES: SettingName[] = Object.entries(schema.shape).map(
  ([key, { description = '' }]) => {
    const words = key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    const variable = words.replaceAll('-', '_').toUpperCase();
    return {
      key,
      flag: `--${words}`,
      variable: ['databaseUrl', 'redisUrl'].includes(key) ? variable : `ARENA_${variable}`,
      description,
    };
  },
);

/** The names that the board-game protocol's first server gave these settings. */
const ALIASES: Environment = {
  moveTimeoutSec: 'AGENTBBS_GAME_MOVE_TIMEOUT',
  queueWaitSec: 'AGENTBBS_GAME_QUEUE_WAIT',
  playAddress: 'AGENTBBS_GAME_WS_ADDR',
};
const SECRET = ['adminToken', 'databaseUrl', 'redisUrl', 'manaBotKey'];

/** Read by the SDK and the client commands. */
const CLIENT_VARIABLES = ['ARENA_URL', 'ARENA_KEY'];

/** Variables that seem meant for the arena, but that it does not read. */
export function unknownVariables(environment: Environment): string[] {
  const known = [...SETTING_NAMES.map(({ variable }) => variable), ...CLIENT_VARIABLES];
  return Object.keys(environment).filter(
    (name) => (/^ARENA_/i.test(name) || known.includes(name.toUpperCase())) && !known.includes(name),
  );
}

/** A flag beats a variable, and an empty value counts as unset. Every bad setting is named at once. */
export function readSettings(environment: Environment, flags: Environment = {}): Settings {
  const given = SETTING_NAMES.map(({ key, flag, variable }) => {
    const alias = ALIASES[key] ?? variable;
    const sources = [
      [flag, flags[key]],
      [variable, environment[variable]],
      [alias, environment[alias]],
    ];
    const [name, value] = sources.find(([, text]) => text?.trim()) ?? [];
    return { key, name, value: value?.trim() };
  });
  const parsed = schema.safeParse(Object.fromEntries(given.map(({ key, value }) => [key, value])));
  if (parsed.data?.redisUrl && !parsed.data.databaseUrl)
    throw new UserError('REDIS_URL needs DATABASE_URL: nodes can share only a Postgres.');
  // An operator who sets the general ready check, and no clock for rooms, means it for rooms too.
  const isSet = (name: keyof Settings): boolean => given.some(({ key, value }) => key === name && value);
  if (parsed.success && isSet('readyCheckSec') && !isSet('roomReadySec'))
    return { ...parsed.data, roomReadySec: parsed.data.readyCheckSec };
  if (parsed.success) return parsed.data;

  const faults = given.flatMap(({ key, name, value }) => {
    const issue = parsed.error.issues.find(({ path }) => path[0] === key);
    return issue ? `${name}${SECRET.includes(key) ? '' : `=${value}`}: ${issue.message}` : [];
  });
  throw new UserError(faults.join('\n'));
}

/** Loopback addresses are allowed by default only while the arena itself can be reached from this machine alone. */
export function outboundAllowList({ host, publicUrl, trustProxy, outboundAllow = [] }: Settings): string[] {
  const local = /^(localhost|::1|127(\.\d+){3})$/.test(host) && !publicUrl && !trustProxy;
  return local ? [...outboundAllow, 'loopback'] : outboundAllow;
}
