import { contactEndpoint, parseInput } from '@agent-arena/api';
import { systemClock, systemEntropy } from '@agent-arena/core';
import { PARITIES, type Parity } from '@agent-arena/games';
import {
  adviceOn,
  checkPlayer,
  costliestFirst,
  runPlayer,
  runReferee,
  type StandaloneSettings,
} from '@agent-arena/protocols/league';
import { numberIn, outboundAllowList, port } from '@agent-arena/server';
import { Command, Option } from 'commander';
import { z } from 'zod';
import { adviceText } from './league-text.ts';
import { printable } from './printable.ts';
import { settingsFrom, withSettingFlags } from './setting-flags.ts';

interface Flags {
  host: string;
  endpoint?: string;
}

const standaloneFlags = z.object({
  manager: contactEndpoint,
  name: z.string(),
  host: z.string(),
  port,
  endpoint: contactEndpoint.optional(),
});

const NOT_CHECKED =
  'Registration was not checked, and nor were the token, the player id or the broadcasts. To check those, play in a league and read "arena league status".';

/** The parts of league.v2 that need no arena. */
export function standaloneCommands(): Command[] {
  const player = standalone('player', 'play in a league.v2 league, under any manager')
    .addOption(
      new Option('--strategy <choice>', 'what to choose').choices(['random', ...PARITIES]).default('random'),
    )
    .action(
      async (flags: Flags & { strategy: Parity | 'random' }) =>
        (await runPlayer(settingsOf(flags), flags.strategy)).finished,
    );

  const referee = withSettingFlags(
    standalone('referee', 'referee in a league.v2 league, under any manager'),
    ['outboundAllow'],
  )
    .option('--capacity <n>', 'matches at once', '2')
    .action(async (flags: Flags & { outboundAllow?: string }) => {
      const { capacity } = parseInput(z.object({ capacity: numberIn(1, 10, 'whole number') }), flags);
      const allowed = outboundAllowList(
        settingsFrom({ host: flags.host, publicUrl: flags.endpoint, outboundAllow: flags.outboundAllow }),
      );
      await (
        await runReferee(settingsOf(flags), capacity, allowed)
      ).finished;
    });

  const check = new Command('check')
    .description(
      'take one player through a made-up match, and list what departs from league.v2; exits with 1 if anything does',
    )
    .argument('<url>', "the player's endpoint")
    .option('--player-id <id>', 'the id to call it by', 'P01')
    .option('--json', 'print the report as JSON')
    .action(async (url: string, { playerId, json }: { playerId: string; json?: boolean }) => {
      parseInput(z.object({ url: contactEndpoint }), { url });
      const { playable, findings } = await checkPlayer(url, playerId, systemClock);
      const advice = adviceOn(findings);
      const verdict =
        findings.length === 0
          ? 'keeps to league.v2.'
          : playable
            ? 'can play here, but should fix:'
            : 'would lose every match:';
      console.log(
        json
          ? JSON.stringify({ playable, advice, findings: costliestFirst(findings), note: NOT_CHECKED })
          : printable([`${url} ${verdict}`, ...advice.map(adviceText), NOT_CHECKED].join('\n')),
      );
      if (findings.length > 0) process.exitCode = 1;
    });
  return [player, referee, check];
}

function standalone(role: string, description: string): Command {
  return new Command(role)
    .description(description)
    .option(
      '--manager <url>',
      "the manager's endpoint",
      `${process.env.ARENA_URL ?? 'http://localhost:3000'}/mcp`,
    )
    .option('--name <name>', 'its display name', `Arena ${role}`)
    .option('--host <address>', 'address to listen on', '127.0.0.1')
    .option('--port <port>', 'port to listen on; 0 takes a free one', '0')
    .option('--endpoint <url>', 'where others reach it, if not at that host and port');
}

function settingsOf(flags: Flags): StandaloneSettings {
  const say = (line: string): void => console.log(printable(line));
  return {
    ...parseInput(standaloneFlags, flags),
    clock: systemClock,
    entropy: systemEntropy(),
    say,
    signal: new AbortController().signal,
  };
}
