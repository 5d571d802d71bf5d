// Webhook deliveries that a release has tried, and still owes.
import type { IncomingHttpHeaders } from 'node:http';
import { Webhook } from 'standardwebhooks';
import { expect } from 'vitest';
import { eventually, listen, type Json } from '../harness.ts';
import type { HeaderMap, Server } from '../server.ts';
import { readsOf, register } from './agents.ts';
import type { Stored } from './answers.ts';

/**
 * Sets a webhook whose receiver refuses everything for as long as the release runs.
 * The release gives up on a delivery after 50 s, so the function that this returns makes a new one each time.
 */
export async function setWebhook(release: Server): Promise<() => Promise<Stored>> {
  const calls: { at: number; headers: IncomingHttpHeaders; body: string }[] = [];
  const callbackUrl = await listen(async ({ headers }, body) => {
    calls.push({ at: Date.now(), headers, body });
    return [release.program.running ? 503 : 200];
  });
  const agent = await register(release, 'subscriber');
  const { webhookSecret } = await release.call('PUT', '/api/agents/me/webhook', agent.headers, {
    callbackUrl,
  });

  /** Waits until a server has told of the match's end, and checks the signature with the release's secret. */
  async function finishHeardFrom(server: Server, matchId: string): Promise<Json> {
    const { headers, body } = await eventually(() => {
      const call = calls.find(
        ({ at, body }) => at >= server.startedAt && body.includes(matchId) && body.includes('MATCH_FINISHED'),
      );
      if (!call) throw new Error(`The webhook for the end of ${matchId} did not arrive.`);
      return call;
    });
    return {
      id: headers['webhook-id'],
      event: new Webhook(webhookSecret).verify(body, headers as HeaderMap),
    };
  }

  return async () => {
    const { matchId } = await release.post(
      '/api/games/ttt/join',
      { opponent: 'house', seat: 0 },
      agent.headers,
    );
    await release.post(`/api/matches/${matchId}/resign`, {}, agent.headers);
    const refused = await finishHeardFrom(release, matchId);
    return {
      reads: readsOf(agent),
      async resume(today) {
        expect(await finishHeardFrom(today, matchId), 'the webhook').toMatchObject(refused);
      },
    };
  };
}
