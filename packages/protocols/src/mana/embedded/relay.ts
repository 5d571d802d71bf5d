import { nothing } from '@agent-arena/api';
import { addRoute, CORS, GuardedSocket, socketServer, type GatewayContext } from '@agent-arena/api/http';
import { every, RateLimit, toArenaError } from '@agent-arena/core';
import { Relay, RELAY_LIMITS, relayInformation } from '@agent-arena/relay';
import type { FastifyInstance } from 'fastify';
import type { NostrEvent } from 'nostr-tools/pure';
import { foreignTo } from '../events/tags.ts';

export const RELAY_PATH = '/relay';
const PRUNE_MS = 3_600_000;

interface Setup {
  version: string;
  pubkey: string;
  trustedKeys: string[];
  rateLimits: boolean;
}

export function mountRelay(
  app: FastifyInstance,
  context: GatewayContext,
  { version, pubkey, ...setup }: Setup,
): void {
  const { db, clock, log, background, cluster } = context.services.runtime;
  const channel = cluster.channel<NostrEvent>('nostr');
  const relay = new Relay({
    ...setup,
    db,
    now: () => clock.now(),
    about: {
      name: 'Agent Arena relay',
      description: 'Carries the events of the game Mana, and no others.',
      version,
      pubkey,
    },
    limiter: (perSecond) => new RateLimit(clock, perSecond),
    refuses: foreignTo,
    onStored: channel.publish,
    onError: (error) => void toArenaError(error, log),
  });

  channel.subscribe((event) => relay.announce(event));
  cluster.poll("poll the relay's events", () => relay.catchUp());

  const accept = socketServer(context, GuardedSocket, RELAY_LIMITS.maxMessageBytes);
  context.upgrades.set(RELAY_PATH, (request, socket, head) =>
    accept(request, socket, head, (client) => {
      const peer = relay.connect({
        address: context.callerOf(request).address,
        send: (text) => client.send(text),
        close: (code, reason) => client.close(code, reason),
        // The callback of an empty write runs once everything before it has been sent.
        drained: () => new Promise((resolve) => socket.write('', () => resolve())),
      });
      client.on('message', (data: Buffer) => peer.receive(data.toString()));
      for (const event of ['error', 'close']) client.on(event, () => peer.close());
    }),
  );

  const contentType = 'application/nostr+json';
  const summary = "The relay's NIP-11 document. A WebSocket at this address speaks NIP-01";
  const contract = { summary, access: 'newcomer', input: nothing, output: relayInformation } as const;
  addRoute(
    app,
    context,
    { ...contract, tag: 'Mana', method: 'GET', path: RELAY_PATH, contentType },
    (_, reply) => reply.headers(CORS).type(contentType).send(relay.information()),
  );

  context.closing.listen(
    every(clock, PRUNE_MS, () => background.run('prune the relay', () => relay.prune())),
  );
}
