import type { FixtureRow } from '@agent-arena/db';
import type { Verdict } from '@agent-arena/rules';
import type { Match } from '../matches/match.ts';
import type { MatchRunner } from '../matches/runner.ts';
import { isBlamelessAbort } from '../moderation/enforcement.ts';
import { pause, until, type Clock } from '../runtime/clock.ts';
import type { Tournament } from './tournament.ts';

export interface FixtureMatch {
  fixture: FixtureRow;
  /** The id that its match has, or must be given. */
  matchId: string;
  /** The fixture was begun before a restart, so its match may exist already. */
  resumed: boolean;
}

/**
 * Plays one tournament's fixtures, and keeps its entrants informed. Each protocol that has tournaments supplies
 * one.
 */
export interface FixtureRunner {
  /** Seconds between a round's announcement and its first match. */
  noticeSec: number;
  announce?(round: number): Promise<void>;
  /** Resolves once the match exists. It may still be running. */
  play(fixtureMatch: FixtureMatch): Promise<Match>;
  recorded?(fixture: FixtureRow): void;
  roundCompleted?(round: number): void;
  completed?(): Promise<void>;
}

export interface Driving {
  tournament: Tournament;
  fixtureRunner: FixtureRunner;
  clock: Clock;
  runner: MatchRunner;
  signal: AbortSignal;
  changed(): void;
}

/** Plays a tournament to its end, starting from the round that is stored. */
export async function drive(driving: Driving): Promise<void> {
  const { tournament, fixtureRunner, clock, signal, changed } = driving;
  for (let round = Math.max(1, tournament.row.round); round <= tournament.rounds; round++) {
    signal.throwIfAborted();
    if (tournament.row.round < round) {
      await fixtureRunner.announce?.(round);
      await tournament.update({
        round,
        roundOpensAt: clock.now() + Math.round(fixtureRunner.noticeSec * 1000),
      });
      changed();
    }
    await pause(clock, (tournament.row.roundOpensAt ?? 0) - clock.now(), signal);
    // Wait for every fixture even if one fails, so that a second attempt never overlaps the first.
    const open = tournament.round(round).filter(({ result }) => !result);
    const failure = (await Promise.allSettled(open.map((fixture) => decide(fixture, driving)))).find(
      (each) => each.status === 'rejected',
    );
    if (failure) throw failure.reason;
    fixtureRunner.roundCompleted?.(round);
  }
  await fixtureRunner.completed?.();
  await tournament.update({ status: 'FINISHED' });
  changed();
}

async function decide(
  fixture: FixtureRow,
  { tournament, fixtureRunner, runner, signal, changed }: Driving,
): Promise<void> {
  const resumed = fixture.matchId !== null;
  const matchId = fixture.matchId ?? runner.newId();
  if (!resumed) await tournament.amend(fixture, { matchId });
  const match = await fixtureRunner.play({ fixture, matchId, resumed });
  changed();
  await ending(match, signal);
  // Both players lose a match that has no result. If neither is to blame, it counts for neither.
  const ifVoid: Verdict[] = isBlamelessAbort(match.result) ? [] : ['LOSE', 'LOSE'];
  await tournament.amend(fixture, {
    result: { verdicts: match.result?.verdicts ?? ifVoid, reason: match.result?.reason ?? null },
  });
  fixtureRunner.recorded?.(fixture);
  changed();
}

export async function ending(match: Match, signal: AbortSignal): Promise<void> {
  if (!match.result) await until(signal, (done) => match.follow(() => match.result && done()));
}
