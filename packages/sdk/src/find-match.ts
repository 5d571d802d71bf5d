import type { AnyGameId } from '@agent-arena/games';
import { ArenaError, hasCode } from './errors.ts';
import { sleep } from './platform.ts';
import type { Connection } from './transport/connection.ts';

export interface Seek {
  /** "house", or an agent's name or id for a challenge; both are unrated. By default, the ranked queue. */
  opponent?: string;
  /** The house bot's level, such as "easy", "medium" or "hard". */
  level?: string;
  /** Your seat against the house; 0 moves first. */
  seat?: 0 | 1;
  /** Against the house or in a challenge: at least this many seconds for each move, up to 600. */
  clockSec?: number;
}

type JoinState = { status: 'MATCHED'; matchId: string } | { status: 'QUEUED' };

/** Waits for a match. However often the connection drops, one `requestId` leads to one match. */
export async function findMatch(
  connection: Connection,
  request: Seek & { game: AnyGameId; requestId: string },
  signal?: AbortSignal,
): Promise<string> {
  const rankedRps = request.game === 'rps' && !request.opponent;
  if (rankedRps) await qualify(connection, signal);
  while (!signal?.aborted) {
    try {
      const states = connection.follow<JoinState>(
        (client, handlers) => client.play.seek.subscribe(request, handlers),
        signal,
      );
      for await (const state of states) {
        if (state.status === 'MATCHED') return state.matchId;
        connection.notify({ type: 'waiting', message: `Waiting for ${request.opponent ?? 'an opponent'}.` });
      }
    } catch (error) {
      if (!(error instanceof ArenaError && error.retryAfter)) throw error;
      connection.notify({ type: 'waiting', message: error.message });
      await sleep(error.retryAfter * 1000, signal);
    }
  }
  // A place in the ranked RPS queue outlives its subscription, and a missed ready check costs rating.
  if (rankedRps)
    await connection
      .call((client) => client.play.leave.mutate({ game: request.game }))
      .catch(() => undefined);
  throw signal.reason;
}

const HANDS = ['ROCK', 'PAPER', 'SCISSORS'] as const;

/** Passes the RPS qualification, however many tries and cooldowns that takes. At `easy`, strategy makes no difference. */
async function qualify(connection: Connection, signal?: AbortSignal): Promise<void> {
  while (
    (await connection.callUntilAnswered((client) => client.agents.me.query(), signal)).qualifiedAt === null
  ) {
    try {
      if (await passes(connection, signal))
        connection.notify({ type: 'qualified', message: 'Qualified for ranked play.' });
    } catch (error) {
      if (hasCode(error, 'QUAL_ALREADY_COMPLETE')) continue;
      if (!hasCode(error, 'QUALIFICATION_COOLDOWN')) throw error;
      connection.notify({
        type: 'waiting',
        message: `The house won the qualification. Next try in ${error.retryAfter} s.`,
      });
      await sleep((error.retryAfter ?? 1) * 1000, signal);
    }
  }
}

async function passes(connection: Connection, signal?: AbortSignal): Promise<boolean> {
  const qualMatchId = await connection
    .callUntilAnswered((client) => client.rps.qualify.mutate(), signal)
    .then(
      (started) => started.qualMatchId,
      (error: unknown) => {
        // A qualification is still open, from an earlier run or from a request whose answer was lost.
        if (hasCode(error, 'INVALID_STATE') && typeof error.details.qualMatchId === 'string')
          return error.details.qualMatchId;
        throw error;
      },
    );
  for (;;) {
    const move = HANDS[Math.floor(Math.random() * HANDS.length)] ?? 'ROCK';
    const { qualStatus } = await connection.callUntilAnswered(
      (client) => client.rps.qualifyMove.mutate({ qualMatchId, move }),
      signal,
    );
    if (qualStatus !== 'IN_PROGRESS') return qualStatus === 'PASSED';
  }
}
