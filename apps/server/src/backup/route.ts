import { PassThrough } from 'node:stream';
import { addRoute, type GatewayContext } from '@agent-arena/api/http';
import { ArenaError } from '@agent-arena/core';
import { messageOf } from '@agent-arena/core/input';
import { driverError } from '@agent-arena/db';
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { ServerParts } from '../parts.ts';
import { headerOf } from './archive.ts';
import { writeLiveBackup } from './live-backup.ts';

export const BACKUP_PATH = '/api/admin/backup';
const CONTENT_TYPE = 'application/gzip';
/** A reader that takes nothing for this long is cut, so that it cannot block later backups. */
const STALL_MS = 600_000;

const CONTRACT = {
  summary: 'A backup of every table and key, for `arena restore`',
  access: 'operator',
  input: z.object({}),
  output: z.string().meta({ contentMediaType: CONTENT_TYPE }),
  tag: 'Operator',
  method: 'GET',
  path: BACKUP_PATH,
  contentType: CONTENT_TYPE,
} as const;

export function mountBackup(app: FastifyInstance, context: GatewayContext, parts: ServerParts): void {
  const { settings, database, clock, log } = parts;
  let busy = false;

  addRoute(app, context, CONTRACT, async (request, reply) => {
    context.services.auth.operator(context.callerOf(request.raw));
    if (busy) throw new ArenaError('UNAVAILABLE', 'Another backup is being made.', { retryAfter: 10 });
    busy = true;
    reply.raw.setTimeout(STALL_MS, () => reply.raw.destroy());

    // Fastify answers a failure before the first byte as a refusal, and cuts the connection after it.
    const body = new PassThrough();
    headerOf(settings.dataDir, clock)
      .then((header) => writeLiveBackup(database, header, body))
      .catch((error: unknown) => {
        const message = `The backup failed: ${messageOf(driverError(error))}`;
        log.warn({}, message);
        body.destroy(new ArenaError('UNAVAILABLE', message));
      })
      .finally(() => (busy = false));
    // A proxy must neither keep the keys nor spool them to its disk.
    return reply
      .type(CONTENT_TYPE)
      .headers({ 'cache-control': 'no-store', 'x-accel-buffering': 'no' })
      .send(body);
  });
}
