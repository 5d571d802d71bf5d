import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';
import { onTestFinished } from 'vitest';
import { Signal } from '../runtime/signal.ts';
import type { WebhookEvent } from '../webhooks/payload.ts';

interface Received {
  path: string;
  id: string;
  body: string;
  response: ServerResponse;
  /** Throws unless the stock library accepts it, which takes a test clock near the system's. */
  verify(secret: string): WebhookEvent;
}

interface Receiver {
  url: string;
  calls: Received[];
  /** Resolves once so many calls have come. */
  until(count: number): Promise<void>;
}

/** An agent's endpoint on loopback. It answers 200 unless `answer` does otherwise, or nothing. */
export async function webhookReceiver(
  answer: (response: ServerResponse) => unknown = (response) => response.end(),
): Promise<Receiver> {
  const calls: Received[] = [];
  const called = new Signal();
  const server = createServer((request, response) => {
    const headers = request.headers as Record<string, string>;
    void text(request).then((body) => {
      const verify = (secret: string) => new Webhook(secret).verify(body, headers) as WebhookEvent;
      calls.push({ path: request.url ?? '', id: headers['webhook-id'] ?? '', body, response, verify });
      answer(response);
      called.emit();
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/hook`,
    calls,
    async until(count) {
      while (calls.length < count) await new Promise<void>((resolve) => void called.listen(resolve));
    },
  };
}
