import { z } from 'zod';

/** One bot's choices, and the counter that records its moves. */
export interface Mind {
  /** Called as the opponent's move arrives. Resolves when this bot's own is to be sent. */
  choose<Move>(matchId: string, legal: readonly Move[]): Promise<Move>;
  ended(matchId: string): void;
}

/** Signs a bot in. Each call of the result plays one match, and rejects unless it is played to its end. */
export type Client = (url: string, key: string, mind: Mind) => Promise<() => Promise<void>>;

const message = z.discriminatedUnion('type', [
  z.object({ type: z.literal('queued') }),
  z.object({ type: z.literal('hello'), matchId: z.string() }),
  z.object({
    type: z.literal('state'),
    yourTurn: z.boolean(),
    observation: z.object({ legal: z.array(z.string()) }),
  }),
  z.object({
    type: z.literal('result'),
    outcome: z.enum(['win', 'loss', 'draw']),
    rating: z.number(),
    // These two mark an unrated match and a forfeit.
    rated: z.never().optional(),
    reason: z.never().optional(),
  }),
]);

/** Plays one match in `/play`'s messages, whatever carries them. The result is true for the last one. */
export function follow(mind: Mind, send: (move: string) => void): (received: unknown) => boolean {
  let matchId = '';
  return (received) => {
    const { data } = message.safeParse(received);
    if (!data) throw new Error(`A bot was told ${JSON.stringify(received)}`);
    if (data.type === 'hello') matchId = data.matchId;
    if (data.type === 'state' && data.yourTurn) void mind.choose(matchId, data.observation.legal).then(send);
    if (data.type === 'result') mind.ended(matchId);
    return data.type === 'result';
  };
}
