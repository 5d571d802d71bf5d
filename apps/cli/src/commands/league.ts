import { UserError } from '@agent-arena/core/input';
import { ArenaError, spectate, type League, type NewLeague, type Operator } from '@agent-arena/sdk';
import { Command } from 'commander';
import { leagueText } from './league-text.ts';
import { isLoopback, operatorAt } from './operator.ts';
import { printable } from './printable.ts';
import { environment, settingsFrom, withSettingFlags } from './setting-flags.ts';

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
  arena league add Bob http://localhost:8102/mcp class-a --player-id P07
  arena league start class-a && arena league status class-a
  arena league create spring --game c4 --agents alice,bob,carol
  arena league check http://localhost:8101/mcp`;

/** @param more The subcommands that a protocol adds. */
export function leagueCommand(more: Command[]): Command {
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
    .option('--manager-id <id>', 'send as league_manager:<id>, for players that insist on a type:id sender')
    .option('--game <id>', 'with --agents, any game for two')
    .option('--agents <names>', "agents' names or ids, with commas between", (text) =>
      text.split(',').map((id) => id.trim()),
    )
    .action(async (leagueId: string | undefined, flags: Flags & NewLeague) => {
      const { game, agents, lenient, openReferees, managerId } = flags;
      show(
        await (
          await operator(flags)
        ).createLeague({ leagueId, game, agents, lenient, openReferees, managerId }),
        flags,
      );
    });

  asOperator('add <name> <endpoint> [id]', 'enter a player that does not register by itself')
    .option('--player-id <id>', 'its id, P01 to P99 (default: the first that is free)')
    .action(
      async (
        name: string,
        endpoint: string,
        id: string | undefined,
        flags: Flags & { playerId?: string },
      ) => {
        const [arena, leagueId] = [await operator(flags), await lastArgument(id, name, flags)];
        const added = await arena.admitPlayer(leagueId, { name, endpoint, playerId: flags.playerId });
        if (!flags.json) console.log(`Added as ${added.playerId}. Its auth_token is ${added.token}`);
        show({ ...(await arena.league(leagueId)), ...(flags.json && { added }) }, flags);
      },
    );

  asOperator('remove <player> [id]', 'take a player out before the start, by its id or name').action(
    async (player: string, id: string | undefined, flags: Flags) =>
      show(await (await operator(flags)).removePlayer(await lastArgument(id, player, flags), player), flags),
  );

  asOperator('approve <referee> [id]', 'trust an outside referee with matches, by its id or name').action(
    async (referee: string, id: string | undefined, flags: Flags) =>
      show(
        await (await operator(flags)).approveReferee(await lastArgument(id, referee, flags), referee),
        flags,
      ),
  );

  asOperator('start [id]', 'close registration and play; by default the newest league').action(
    async (id: string | undefined, flags: Flags) =>
      show(await (await operator(flags)).startLeague(await orNewest(id, flags)), flags),
  );

  asOperator(
    'status [id]',
    'print the table, what to fix and refused registrations, and for the operator the endpoints; by default of the newest league',
  ).action(async (id: string | undefined, flags: Flags) =>
    show(await fullestView(await orNewest(id, flags), flags), flags),
  );

  for (const command of more) league.addCommand(command);
  return league;
}

function urlOf({ url }: Flags): string {
  return (
    (url ?? environment().ARENA_URL)?.trim().replace(/\/+$/, '') ||
    `http://localhost:${settingsFrom({}).port}`
  );
}

function operator({ adminToken, dataDir, ...flags }: Flags): Promise<Operator> {
  return operatorAt(urlOf(flags), settingsFrom({ adminToken, dataDir }));
}

/** Gives the operator's view if there is a working admin token, and otherwise the public view. */
async function fullestView(leagueId: string, flags: Flags): Promise<League> {
  const url = urlOf(flags);
  // Anybody may look at any arena's league. So the token goes to another machine only if the user gave it for that
  // one.
  const meantForIt =
    isLoopback(url) ||
    (flags.adminToken ?? flags.dataDir ?? (flags.url ? undefined : environment().ARENA_ADMIN_TOKEN));
  try {
    if (meantForIt) return await (await operator(flags)).league(leagueId);
  } catch (error) {
    const wrongToken = error instanceof ArenaError && error.code === 'INVALID_ADMIN_TOKEN';
    if (wrongToken ? flags.adminToken : !(error instanceof UserError)) throw error;
  }
  return spectate({ url }).league(leagueId);
}

async function orNewest(id: string | undefined, flags: Flags): Promise<string> {
  return id ?? (await spectate({ url: urlOf(flags) }).leagues())[0]?.leagueId ?? '';
}

/** Reads the league's id, which comes last. People often put it first, and are then told so. */
async function lastArgument(id: string | undefined, first: string, flags: Flags): Promise<string> {
  if (id === undefined) return orNewest(id, flags);
  const leagues = (await spectate({ url: urlOf(flags) }).leagues()).map(({ leagueId }) => leagueId);
  if (leagues.includes(id) || !leagues.includes(first)) return id;
  throw new UserError(`There is no league ${id}, but there is a league ${first}. Give the league last.`);
}

function show(league: League, flags: Flags): void {
  console.log(flags.json ? JSON.stringify(league) : printable(leagueText(league, urlOf(flags))));
}
