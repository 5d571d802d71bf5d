import { statusOf } from '@agent-arena/api';
import { createMint, MINT_LIMITS, MintError, mintRefusal, type MintOptions } from '@agent-arena/mint';
import type { FastifyInstance } from 'fastify';
import { header, type Door } from '../../http/door.ts';
import { requestError } from '../../http/errors.ts';

export const MINT_PATH = '/mint';

type Setup = Pick<MintOptions, 'seed' | 'version' | 'trustedKeys' | 'urls' | 'rateLimits'>;

export function mountMint(app: FastifyInstance, door: Door, setup: Setup): void {
  const { gate, runtime } = door.services;
  const { db, clock, entropy, log } = runtime;
  const mint = createMint({
    ...setup,
    db,
    name: 'Agent Arena mint',
    now: () => clock.now(),
    randomHex: entropy.hex,
  });

  /** Wallets read only the NUTs' form, so the arena's own refusals take it too. */
  function refusalOf(error: unknown): Pick<MintError, 'status' | 'code' | 'detail' | 'retryAfter'> {
    if (error instanceof MintError) return error;
    const refusal = requestError(error, log, MINT_LIMITS.bodyBytes);
    const { retryAfter } = refusal.details;
    return {
      status: statusOf(refusal),
      code: 0,
      detail: refusal.message,
      ...(typeof retryAfter === 'number' && { retryAfter }),
    };
  }

  for (const { handle, ...route } of mint.routes) {
    const path = MINT_PATH + route.path;
    door.routes.push({ ...route, path, tag: 'Mint', status: 200, access: 'newcomer', refusal: mintRefusal });
    app.route<{ Params: Record<string, string>; Body: Buffer | undefined }>({
      method: route.method,
      url: path,
      bodyLimit: MINT_LIMITS.bodyBytes,
      async handler({ raw, params, body = Buffer.alloc(0) }) {
        const { address } = door.callerOf(raw);
        // A swap is free, and costs the mint a signature for each output.
        if (route.path === '/v1/swap') await gate.anybody({ address });
        else await gate.classroom({ address });
        return handle({ params, body, address, authorization: header(raw, 'authorization') });
      },
      errorHandler(error, _, reply) {
        const { status, code, detail, retryAfter } = refusalOf(error);
        if (retryAfter) reply.header('retry-after', retryAfter);
        void reply.code(status).send({ code, detail });
      },
    });
  }
}
