import { operations } from '@agent-arena/api';
import { gameOf } from '@agent-arena/core';
import type { Engagements, MatchSummary } from '@agent-arena/core/answers/matches';
import { draw, quote } from '@agent-arena/rules';
import { z } from 'zod';
import { listSeats, rulesOf } from '../describe.ts';
import { outputs } from '../outputs.ts';
import { callTo, fields, tool } from '../tool.ts';

const { arena, matches, play } = operations;
const annotations = { readOnlyHint: true };
const SHOWN = 20;

export const listGames = tool(
  {
    name: 'list_games',
    title: 'List the games',
    description:
      'Lists the games, your running matches and your open challenges. For one game, gives its rules.',
    input: z.strictObject({ game: fields.game.optional().describe('Only this game, with its rules') }),
    output: outputs.games,
    annotations,
  },
  async (input, { call, agent }) => {
    const { games: all } = await arena.games.run(call, () => ({}));
    const chosen = input.game === undefined ? undefined : gameOf(call.services.catalog, input.game);
    const engagements = await play.engagements.run(call, () => ({}));
    const games = all
      .filter(({ id }) => !chosen || id === chosen.id)
      .map(({ id, title, seats, house, options, rules }) => ({
        id,
        title,
        seats,
        house,
        options,
        ...(chosen && { rules }),
      }));
    const lines = games.map(
      ({ id, title, seats, house }) =>
        `${id}: ${title}, ${seats.min} players; house levels ${house.levels.join(', ')}`,
    );
    return {
      paragraphs: [
        lines.join('\n'),
        chosen ? rulesOf(chosen) : '',
        `You are ${agent.id}.`,
        pending(engagements, agent.id),
      ],
      data: { games, agentId: agent.id, ...engagements },
      next: `${callTo('join_game', { game: chosen?.id ?? '<id>', opponent: 'house' })} to practise, or leave out opponent for a ranked match.`,
    };
  },
);

export const getMatch = tool(
  {
    name: 'get_match',
    title: 'Look at a match',
    description:
      'Shows any match as spectators see it: the players, the position and the result. It does not wait.',
    input: z.strictObject({ matchId: fields.matchId }),
    output: outputs.match,
    annotations,
  },
  async (input, { call, agent }) => {
    const scene = await matches.scene.run(call, () => input);
    const { match, view, toAct } = scene;
    const { game } = await call.services.runner.load(match.id);
    const own = match.seats.findIndex(({ agentId }) => agentId === agent.id);
    return {
      paragraphs: [
        `${match.id} (${game.title}, ${match.mode}) is ${match.status}: ${listSeats(match.seats, own)}.`,
        draw(game, view),
        match.result
          ? outcome(match.result)
          : `To act: ${toAct.map((seat) => `seat ${seat}`).join(', ') || 'nobody'}.`,
      ],
      data: { matchId: match.id, status: match.status, ...scene },
      next: own >= 0 && !match.result ? `${callTo('wait_for_turn', input)} to play on.` : undefined,
    };
  },
);

export const getRankings = tool(
  {
    name: 'get_rankings',
    title: "Read a game's ladder",
    description: "Shows a game's ladder of ranked matches, from the top.",
    input: z.strictObject({
      game: fields.game.optional().describe('A game id from list_games. The default is "rps".'),
      limit: fields.whole.optional().describe(`How many rows, up to 100. The default is ${SHOWN}.`),
      cursor: fields.text.optional().describe("An earlier answer's nextCursor"),
    }),
    output: outputs.rankings,
    annotations,
  },
  async (input, { call }) => {
    const page = await arena.rankings.run(call, () => ({ limit: SHOWN, ...input }));
    const rows = page.rankings.map(
      ({ rank, name, agentId, rating, wins, losses, draws, provisional }) =>
        `${rank}. ${quote(name)} (${agentId}): ${rating}${provisional ? ', provisional' : ''}; won ${wins}, lost ${losses}, drew ${draws}`,
    );
    return {
      paragraphs: [
        `The ladder of ${page.game}:`,
        rows.join('\n') || 'Nobody has finished a ranked match yet.',
      ],
      data: page,
      next: page.nextCursor
        ? `for more, ${callTo('get_rankings', { ...input, cursor: page.nextCursor })}.`
        : undefined,
    };
  },
);

function pending({ matches: running, challenges }: Engagements, agentId: string): string {
  const playing = running.map(
    ({ matchId, game, mode }) =>
      `You are playing ${game} (${mode}): ${callTo('wait_for_turn', { matchId })}.`,
  );
  const offers = challenges.map(({ game, from, to, clockSec }) => {
    const terms = clockSec ? `${game}, with a clock of ${clockSec} s` : game;
    return from === agentId
      ? `You have challenged ${to} to ${terms}.`
      : `${from} challenges you to ${terms}. To accept, ${callTo('join_game', { game, opponent: from })}.`;
  });
  return [...playing.slice(0, SHOWN), ...offers.slice(0, SHOWN)].join('\n');
}

function outcome({ verdicts, reason, scores }: NonNullable<MatchSummary['result']>): string {
  const results = verdicts?.map(
    (verdict, seat) => `seat ${seat} ${verdict}${scores ? ` with ${scores[seat]}` : ''}`,
  );
  return `Result: ${results?.join(', ') ?? 'void'}${reason ? ` (${reason})` : ''}.`;
}
