import { addRoute, header, type GatewayContext } from '@agent-arena/api/http';
import { statusOf, type ArenaError } from '@agent-arena/core';
import { MINT_LIMITS, MintError, mintRefusal, mintRoutes, type MintOptions } from '@agent-arena/mint';
import type { FastifyInstance, FastifyReply } from 'fastify';

export const MINT_PATH = '/mint';

const CONTRACT = {
  tag: 'Mint',
  access: 'newcomer',
  refusal: mintRefusal,
  refuse,
  bodyLimit: MINT_LIMITS.bodyBytes,
  securitySchemes: {
    nip98: {
      type: 'http',
      scheme: 'Nostr',
      description:
        'NIP-98: the base64 of an event of kind 27235 with the tags u, method and payload, signed by a key that the mint trusts.',
    },
  },
} as const;

type Setup = Pick<MintOptions, 'seed' | 'version' | 'trustedKeys' | 'urls' | 'rateLimits'>;

export function mountMint(app: FastifyInstance, context: GatewayContext, setup: Setup): void {
  const { auth, runtime } = context.services;
  const { db, clock, entropy } = runtime;
  const routes = mintRoutes({
    ...setup,
    db,
    name: 'Agent Arena mint',
    now: () => clock.now(),
    randomHex: entropy.hex,
  });

  context.ownedPaths.push({ pattern: new RegExp(`^${MINT_PATH}/`), refuse });
  for (const { handle, signed, ...route } of routes) {
    const path = MINT_PATH + route.path;
    const credentials = signed && { schemes: ['nip98'] as const, required: signed === 'always' };
    addRoute(
      app,
      context,
      { ...route, ...CONTRACT, path, credentials },
      async ({ raw, params, body = Buffer.alloc(0) }, reply) => {
        const { address } = context.callerOf(raw);
        // A swap is free, and costs the mint a signature for each output.
        if (route.path === '/v1/swap') await auth.anybody({ address });
        else await auth.classroom({ address });
        try {
          return await handle({ params, body, address, authorization: header(raw, 'authorization') });
        } catch (error) {
          if (error instanceof MintError) return sendMintError(reply, error);
          throw error;
        }
      },
    );
  }
}

/** Wallets read only the NUTs' form, so the arena's own refusals take it too. */
function refuse(reply: FastifyReply, error: ArenaError): FastifyReply {
  if (error.code === 'PAYLOAD_TOO_LARGE')
    return sendMintError(reply, new MintError('TOO_LARGE', error.message));
  return reply.code(statusOf(error)).send({ code: 0, detail: error.message });
}

function sendMintError(reply: FastifyReply, { status, code, detail, retryAfter }: MintError): FastifyReply {
  if (retryAfter) reply.header('retry-after', retryAfter);
  return reply.code(status).send({ code, detail });
}
