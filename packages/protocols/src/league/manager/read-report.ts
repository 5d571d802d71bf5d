import { POINTS } from '@agent-arena/core';
import type { FixtureRow } from '@agent-arena/db';
import { parityOf, type EvenOddReport } from '@agent-arena/games';
import type { z } from 'zod';
import type { BODIES } from '../wire/messages.ts';
import { LeagueRefusal } from './validation.ts';

type Result = z.output<typeof BODIES.MATCH_RESULT_REPORT>['result'];

/** Takes a referee's result only if its winner and score follow from its details. */
export function readReport(
  referee: string,
  { a, b }: FixtureRow,
  { winner, score, details }: Result,
): EvenOddReport {
  const refuse = (field: string, why: string): LeagueRefusal =>
    new LeagueRefusal('E003', `result.${field} ${why}.`, { field: `result.${field}` });
  const ids = [a, b];
  if (Object.keys({ ...details.choices, ...score }).some((id) => !ids.includes(id)))
    throw refuse('details.choices', `and score may name only ${a} and ${b}`);
  const choices = [details.choices[a] ?? null, details.choices[b] ?? null] as const;
  const drawnNumber = details.drawn_number ?? null;
  const played = choices.every(Boolean);
  if (played !== (drawnNumber !== null))
    throw refuse('details.drawn_number', 'must be there exactly when both players chose');

  const drawn = played && choices[0] === choices[1];
  // If neither player chose, one of them failed to join, and only the referee knows which.
  const possible = choices.some(Boolean)
    ? [
        drawn
          ? undefined
          : ids[drawnNumber === null ? choices.findIndex(Boolean) : choices.indexOf(parityOf(drawnNumber))],
      ]
    : [a, b, undefined];
  if (!possible.includes(winner))
    throw refuse(
      'winner',
      `must be ${possible.map((id) => id ?? 'null').join(' or ')}, going by the details`,
    );
  for (const id of ids) {
    const points = drawn ? POINTS.DRAW : id === winner ? POINTS.WIN : POINTS.LOSE;
    if (score[id] !== points) throw refuse('score', `must give ${id} ${points}`);
  }
  return { referee, choices, drawnNumber, survivor: played || !winner ? null : winner === a ? 0 : 1 };
}
