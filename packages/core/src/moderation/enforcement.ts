import type { Catalog, Outcome } from '@agent-arena/rules';
import { unlessOver } from '../errors.ts';
import { GAME_FAILED, type Match } from '../matches/match.ts';
import type { MatchRunner } from '../matches/runner.ts';
import type { Ladders } from '../ratings/ladders.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Bans } from './bans.ts';

interface Parts {
  runtime: Runtime;
  catalog: Catalog;
  bans: Bans;
  runner: MatchRunner;
  ladders: Ladders;
}

/** Takes a banned agent out of its matches and the ladders. `Tickets` takes it out of the pools. */
export function enforceBans(parts: Parts): void {
  const { runtime, catalog, bans, runner, ladders } = parts;
  bans.onBan((agentId) => Promise.all(runner.runningFor(agentId).map((match) => unseatBanned(match, bans))));

  // This catches a match that was being stored as the ban came, or that is recovered after a restart.
  runner.started.listen((match) => {
    if (bannedSeats(match, bans).length > 0)
      void runtime.background.run('unseat a banned agent', () => unseatBanned(match, bans), {
        matchId: match.id,
      });
  });

  const refreshLadders = (): void => catalog.forEach(({ id }) => ladders.changed(id));
  for (const signal of [bans.imposed, bans.lifted]) signal.listenToAll(refreshLadders);
}

/**
 * A single opponent gets the win. With more players a forfeit could cost a teammate the game, so the match is
 * aborted.
 */
export async function unseatBanned(match: Match, bans: Bans): Promise<void> {
  const [seat, another] = bannedSeats(match, bans);
  if (seat === undefined) return;
  const hasWinner = match.row.seats.length === 2 && another === undefined;
  const ending = hasWinner
    ? match.forfeit(seat, 'forfeit: banned')
    : match.abort('aborted: a player is banned');
  await ending.catch(unlessOver);
}

function bannedSeats({ row }: Match, bans: Bans): number[] {
  return row.seats.flatMap(({ agentId }, seat) => (agentId && bans.has(agentId) ? seat : []));
}

const BY_OPERATOR = 'aborted by the operator';

/** Ends a match with no result. The reason is public: it goes into the log, and so into the replay. */
export function abortAsOperator(match: Match, reason?: string): Promise<void> {
  return match.abort(reason ? `${BY_OPERATOR}: ${reason}` : BY_OPERATOR);
}

/** Whether the operator aborted the match, or its game failed. Other matches with no result are their players' fault. */
export function isBlamelessAbort(outcome: Outcome | null): boolean {
  return [BY_OPERATOR, GAME_FAILED].some((start) => outcome?.reason?.startsWith(start));
}
