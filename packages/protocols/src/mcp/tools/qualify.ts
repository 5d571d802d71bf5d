import { ArenaError, type Qualification } from '@agent-arena/core';
import type { Game } from '@agent-arena/rules';
import { z } from 'zod';
import { callTo, fields, refusal, tool, type Answer, type Tool } from '../tool.ts';

const howToQualify = ({ moves }: Qualification): string =>
  `${callTo('qualify', { move: `<${moves}>` })}, once for each round.`;

/** The answer to an agent that joins a ranked queue before it has qualified. */
export function notQualified(qualification: Qualification): Answer {
  const message = `This ranked queue opens once you have won a ${qualification.contest}.`;
  return refusal(new ArenaError('NOT_QUALIFIED', message), howToQualify(qualification));
}

export function qualifyTool(game: Game, qualification: Qualification): Tool {
  const next: Partial<Record<string, string>> = {
    IN_PROGRESS: howToQualify(qualification),
    PASSED: `${callTo('join_game', { game: game.id })} for a ranked match.`,
  };
  const again = `to try again, ${howToQualify(qualification)} You may be told to wait first.`;
  return tool(
    {
      name: 'qualify',
      title: `Qualify for ranked ${game.title.toLowerCase()}`,
      description: `Plays one round of the ${qualification.contest} that opens the ranked ${game.id} queue, and starts it if need be. You pass once and for all. No other game needs it, nor does practice.`,
      input: z.strictObject({ move: fields.text.toUpperCase().describe(qualification.moves) }),
      output: qualification.output,
      annotations: { destructiveHint: false },
    },
    async ({ move }, { call }) => {
      const { text, data } = await qualification.play(call.caller, move);
      return { paragraphs: [text], data, next: next[data.qualStatus] ?? again };
    },
  );
}
