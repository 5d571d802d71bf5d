import { onTurn, turnOf, type TurnState } from '@agent-arena/core';
import { z } from 'zod';
import { ofMatch } from '../fields.ts';
import { operation } from '../operation.ts';
import { streaming } from '../stream.ts';

export const turns = streaming<TurnState>()(
  { summary: 'Your open turn, each later one, and the result', access: 'player', input: ofMatch },
  async ({ matchId }, { runner, runtime }, sink, agent) => {
    const match = await runner.find(matchId);
    const seat = match.seatOf(agent.id);
    return onTurn(match, seat, () => {
      sink.send(turnOf(match, seat, runtime.clock.now()));
      if (match.result) sink.end();
    });
  },
);

export const move = operation(
  {
    summary: 'Answer a turn. Sending the same move for the same turn again is harmless.',
    access: 'player',
    input: ofMatch.extend({ turn: z.int(), move: z.unknown().nonoptional() }),
  },
  async ({ matchId, turn, move }, { runner }, { agent }) => {
    const match = await runner.find(matchId);
    await match.move({ seat: match.seatOf(agent.id), turn, move });
    return { status: 'STORED' as const, turn };
  },
);
