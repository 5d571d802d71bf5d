import type { Game } from '@agent-arena/rules';
import { unlessOver } from '../errors.ts';
import type { MatchRunner } from '../matches/runner.ts';
import type { Matchmaker } from '../matchmaking/matchmaker.ts';
import type { Bans } from '../moderation/bans.ts';
import { unseatBanned } from '../moderation/enforcement.ts';
import { until, type Clock } from '../runtime/clock.ts';
import type { FixtureRunner } from './drive.ts';
import type { Tournament } from './tournament.ts';

export const NATIVE = 'native';

interface Parts {
  game: Game;
  clock: Clock;
  runner: MatchRunner;
  matchmaker: Matchmaker;
  bans: Bans;
  noShowSec: number;
}

/**
 * Plays a league among the arena's own agents. An entrant that asks for a ranked match is given its fixture
 * instead.
 */
export function nativeFixtureRunner(
  tournament: Tournament,
  signal: AbortSignal,
  parts: Parts,
): FixtureRunner {
  const { game, clock, runner, matchmaker, bans, noShowSec } = parts;
  const release = matchmaker.reserve(
    game,
    tournament.entrants.map(({ id }) => id),
  );
  signal.addEventListener('abort', release);

  return {
    noticeSec: 0,
    async play({ fixture, matchId, resumed }) {
      const begun = resumed ? await runner.findIfAny(matchId) : undefined;
      if (begun) return begun;

      const agentIds = [fixture.a, fixture.b];
      await until(signal, (done) => {
        // Nobody is kept waiting for an agent that cannot come.
        if (agentIds.some((id) => bans.has(id))) done();
        const cancels = [
          runner.started.listen(({ id }) => id === matchId && done()),
          clock.after(noShowSec * 1000, done),
          matchmaker.schedule(game, { matchId, agentIds }),
          ...agentIds.map((id) => bans.imposed.listen(id, done)),
        ];
        return () => cancels.forEach((cancel) => cancel());
      });
      // Lets a pairing that was under way finish.
      await matchmaker.pair(game);
      const paired = await runner.findIfAny(matchId);
      if (paired) return paired;

      const waiting = await matchmaker.waiting(game);
      const came = agentIds.map((id) => waiting.some(({ agentId }) => agentId === id));
      const match = await runner.start({
        id: matchId,
        game,
        mode: 'league',
        seats: tournament.seats(fixture),
      });
      await unseatBanned(match, bans);
      await (
        came.includes(true)
          ? match.forfeit(came[0] ? 1 : 0, 'forfeit: no-show')
          : match.abort('forfeit: neither came')
      ).catch(unlessOver);
      return match;
    },
  };
}
