import { ticketRows } from '@agent-arena/db';
import type { Engagements } from '../answers/matches.ts';
import type { Core } from '../core.ts';
import { summarise } from '../matches/summary.ts';
import { iso } from '../runtime/clock.ts';

export async function engagementsOf(core: Core, id: string): Promise<Engagements> {
  const challenges = await challengesOf(core, id);
  await core.runner.level();
  const matches = core.runner.runningFor(id).map((match) => {
    const seat = match.seatOf(id);
    const bound = match.row.seats[seat]?.bound ?? false;
    return {
      ...summarise(match),
      matchId: match.id,
      seat,
      yourTurn: match.position.turns[seat] !== null,
      bound,
    };
  });
  return { matches, challenges };
}

/** Returns the open challenges from the agent and to it. */
export async function challengesOf(core: Core, id: string): Promise<Engagements['challenges']> {
  const { runtime, matchmaker, catalog: games } = core;
  const stored = await ticketRows.challenges(runtime.db, id, runtime.clock.now());
  const held = [...games.values()].flatMap((game) =>
    matchmaker.held(game).map((each) => ({ ...each, game: game.id })),
  );
  return [...stored, ...held].flatMap(({ game, agentId: from, opponentId: to, joinedAt, clockSec }) =>
    to && [from, to].includes(id)
      ? { game, from, to, since: iso(joinedAt), ...(clockSec && { clockSec }) }
      : [],
  );
}
