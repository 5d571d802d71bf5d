import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { operate, spectate, type League, type NewLeague, type Operator } from '@agent-arena/sdk';
import { Command } from 'commander';
import { UserError } from '../user-error.ts';
import { loneCommands } from './league-roles.ts';
import { leagueText } from './league-text.ts';
import { printable } from './printable.ts';
import { settingsFrom, withSettingFlags } from './setting-flags.ts';

interface Flags {
  url?: string;
  json?: boolean;
  adminToken?: string;
  dataDir?: string;
}

const EXAMPLES = `
Examples:
  arena league create class-a --lenient
  arena league player --name Alice
  arena league start class-a && arena league status class-a
  arena league create spring --game c4 --agents agent-one,agent-two,agent-three
  arena league check http://localhost:8101/mcp`;

export function leagueCommand(): Command {
  const league = new Command('league')
    .description('run leagues, or take a part in one')
    .addHelpText('after', EXAMPLES);
  const remote = (name: string, description: string): Command =>
    league
      .command(name)
      .description(description)
      .option('--url <url>', 'the arena (default: ARENA_URL, or localhost at ARENA_PORT)')
      .option('--json', 'print the league as JSON');
  const asOperator = (name: string, description: string): Command =>
    withSettingFlags(remote(name, description), ['adminToken', 'dataDir']);

  asOperator('create [id]', 'open a league.v2 league, or with --agents a round robin among agents')
    .option('--lenient', 'players need only a name and an endpoint')
    .option('--open-referees', 'referees need no approval')
    .option('--game <id>', 'with --agents, any game for two')
    .option('--agents <ids>', "agents' ids, with commas between", (text) =>
      text.split(',').map((id) => id.trim()),
    )
    .action(async (leagueId: string | undefined, flags: Flags & NewLeague) => {
      const { game, agents, lenient, openReferees } = flags;
      show(
        await (await operator(flags)).createLeague({ leagueId, game, agents, lenient, openReferees }),
        flags,
      );
    });

  asOperator('approve <referee> [id]', 'trust an outside referee with matches').action(
    async (referee: string, id: string | undefined, flags: Flags) =>
      show(await (await operator(flags)).approveReferee(await orNewest(id, flags), referee), flags),
  );

  asOperator('start [id]', 'close registration and play; by default the newest league').action(
    async (id: string | undefined, flags: Flags) =>
      show(await (await operator(flags)).startLeague(await orNewest(id, flags)), flags),
  );

  remote(
    'status [id]',
    'print the table and the conformance reports; by default of the newest league',
  ).action(async (id: string | undefined, flags: Flags) =>
    show(await spectate({ url: urlOf(flags) }).league(await orNewest(id, flags)), flags),
  );

  for (const command of loneCommands()) league.addCommand(command);
  return league;
}

function urlOf({ url }: Flags): string {
  return url ?? process.env.ARENA_URL ?? `http://localhost:${settingsFrom({}).port}`;
}

async function operator({ adminToken, dataDir, ...flags }: Flags): Promise<Operator> {
  const settings = settingsFrom({ adminToken, dataDir });
  const file = join(settings.dataDir, 'admin-token');
  const token = settings.adminToken ?? (await readFile(file, 'utf8').catch(() => undefined));
  if (!token)
    throw new UserError(
      `There is no ${file}. Set ARENA_ADMIN_TOKEN, or ARENA_DATA_DIR to the arena's data folder.`,
    );
  return operate({ url: urlOf(flags), adminToken: token.trim() });
}

async function orNewest(id: string | undefined, flags: Flags): Promise<string> {
  return id ?? (await spectate({ url: urlOf(flags) }).leagues())[0]?.leagueId ?? '';
}

function show(league: League, flags: Flags): void {
  console.log(flags.json ? JSON.stringify(league) : printable(leagueText(league, urlOf(flags))));
}
