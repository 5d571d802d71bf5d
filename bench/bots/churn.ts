// Plays an exact number of matches, with new connections for each, and leaves nobody waiting.
import { z } from 'zod';
import { answer } from '../harness/child.ts';
import { Http } from '../harness/http.ts';
import { client as playClient } from './play-client.ts';
import type { Mind } from './player.ts';
import { client as sdkClient } from './sdk-client.ts';
import { Tally } from './tally.ts';

/** One bot in this many uses the SDK, and another brings a viewer. */
const ONE_IN = 20;

const job = z.object({ url: z.string(), keys: z.array(z.string()), matches: z.number() });

/** The viewer joins at the bot's first turn, and drops its connection at the second. */
function watched(http: Http, mind: Mind): Mind {
  let viewer: { matchId: string; leave(): void } | undefined;
  return {
    ended: mind.ended,
    async choose(matchId, legal) {
      viewer?.leave();
      if (viewer?.matchId !== matchId) {
        const stream = await http.stream(`/api/matches/${matchId}/events`, () => {});
        viewer = { matchId, leave: () => stream.destroy() };
      }
      return mind.choose(matchId, legal);
    },
  };
}

answer(job, async ({ url, keys, matches }) => {
  const tally = new Tally();
  const http = new Http(url);
  let seats = 2 * matches;
  await Promise.all(
    keys.map(async (key, bot) => {
      const client = bot % ONE_IN === 0 ? sdkClient : playClient;
      const mind = bot % ONE_IN === 1 ? watched(http, tally.mind()) : tally.mind();
      while (seats-- > 0) {
        const play = await client(url, key, mind);
        await play();
      }
    }),
  );
  return { moves: tally.latencies.length };
});
