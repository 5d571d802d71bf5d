import { setImmediate } from 'node:timers/promises';
import { checkEverPlayed, type MatchEvent, type MatchSnapshot } from '@agent-arena/core';
import * as answers from '@agent-arena/core/answers/matches';
import { z } from 'zod';
import { agentRef, id, ofMatch, paging } from '../fields.ts';
import { operation } from '../operation.ts';
import { streaming } from '../stream.ts';

const filter = z.object({
  game: id.optional(),
  agentId: agentRef.optional(),
  mode: z.enum(['ranked', 'practice', 'challenge', 'league', 'reported', 'room']).optional(),
  status: z.enum(['RUNNING', 'FINISHED']).optional(),
  ...paging,
  cursor: id.regex(/^match-[0-9a-f]+$/, "must be an earlier page's nextCursor").optional(),
});

export const list = operation(
  { summary: 'Matches, newest first', access: 'anybody', output: answers.list, input: filter },
  async ({ game, mode, agentId, status, cursor, limit }, { spectators, catalog, agents, runtime }) => {
    if (game) await checkEverPlayed(runtime.db, catalog, game);
    return spectators.list(
      {
        game,
        mode,
        agentId: await agents.idOf(agentId),
        running: status && status === 'RUNNING',
        before: cursor,
      },
      limit,
    );
  },
);

export const get = operation(
  {
    summary: 'One match, as far as spectators may see it',
    access: 'anybody',
    output: answers.get,
    input: ofMatch,
  },
  async ({ matchId }, { runner, spectators }) => spectators.detail(await runner.find(matchId)),
);

export const scene = operation(
  { summary: 'One match, with all that a board needs', access: 'anybody', input: ofMatch },
  async ({ matchId }, { runner, spectators }) => spectators.snapshot(await runner.find(matchId)),
);

export const frames = operation(
  {
    summary: 'What spectators saw at each step of a match, a page at a time',
    access: 'anybody',
    input: ofMatch.extend({ from: z.int().min(0).default(0) }),
  },
  async ({ matchId, from }, { runner, spectators }) => spectators.frames(await runner.find(matchId), from),
);

export const watch = streaming<MatchSnapshot>()(
  {
    summary: 'The snapshot, now and whenever it changes, to the end of the match',
    access: 'anybody',
    input: ofMatch,
  },
  async ({ matchId }, { runner, spectators }, sink) =>
    spectators.watch(await runner.find(matchId), (current) => {
      sink.send(current);
      if (current.match.status === 'FINISHED') sink.end();
    }),
);

export const events = streaming<MatchEvent>()(
  {
    summary: "A match's events: from a player's side with that player's key, else as spectators hear them",
    access: 'anybody',
    input: ofMatch.extend({ lastEventId: z.string().nullish() }),
  },
  async ({ matchId, lastEventId }, services, sink, { agent }) => {
    const match = await services.runner.find(matchId);
    const cancel = services.events.follow(
      match,
      match.audienceOf(agent?.id),
      lastEventId ?? undefined,
      (event) => {
        sink.send(event);
        if (event.type === 'MATCH_FINISHED') sink.end();
      },
    );
    if (match.result) sink.end();
    return cancel;
  },
);

export const vote = operation(
  {
    summary: 'Back a side of a running match',
    access: 'anybody',
    output: answers.vote,
    input: ofMatch.extend({ viewerId: id, side: z.enum(['A', 'B']) }),
  },
  async ({ matchId, viewerId, side }, { runner, votes }) => ({
    tally: await votes.cast(await runner.find(matchId), viewerId, side),
  }),
);

export const replay = operation(
  {
    summary: 'A finished match as one signed document',
    access: 'anybody',
    output: answers.replay,
    document: true,
    input: ofMatch,
  },
  async ({ matchId }, { runner, replays }) => replays.of(await runner.find(matchId)),
);

export const replays = operation(
  {
    summary: 'The replays of finished matches, newest first',
    access: 'anybody',
    output: answers.replays,
    input: filter.omit({ status: true }),
  },
  async ({ game, mode, agentId, cursor, limit }, services) => {
    if (game) await checkEverPlayed(services.runtime.db, services.catalog, game);
    const { matches, nextCursor } = await services.spectators.list(
      { game, mode, agentId: await services.agents.idOf(agentId), running: false, before: cursor },
      limit,
    );
    const page = [];
    for (const match of matches) {
      page.push(services.replays.of(await services.runner.find(match.id)));
      // Rebuilding a long game takes a while, and the embedded database never yields to live matches by itself.
      await setImmediate();
    }
    return { replays: page, nextCursor };
  },
);
