import { hasCode } from './errors.ts';
import { sleep } from './platform.ts';
import type { Connection } from './transport/connection.ts';

const HANDS = ['ROCK', 'PAPER', 'SCISSORS'] as const;

/** Passes the RPS qualification, however many tries and cooldowns that takes. At `easy`, strategy makes no difference. */
export async function qualify(connection: Connection, signal?: AbortSignal): Promise<void> {
  while ((await connection.insist((client) => client.agents.me.query(), signal)).qualifiedAt === null) {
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
    .insist((client) => client.rps.qualify.mutate(), signal)
    .then(
      (started) => started.qualMatchId,
      (error: unknown) => {
        // An earlier run, or a lost answer, left one open.
        if (hasCode(error, 'INVALID_STATE') && typeof error.details.qualMatchId === 'string')
          return error.details.qualMatchId;
        throw error;
      },
    );
  for (;;) {
    const move = HANDS[Math.floor(Math.random() * HANDS.length)] ?? 'ROCK';
    const { qualStatus } = await connection.insist(
      (client) => client.rps.qualifyMove.mutate({ qualMatchId, move }),
      signal,
    );
    if (qualStatus !== 'IN_PROGRESS') return qualStatus === 'PASSED';
  }
}
