import { error, json } from '@sveltejs/kit';
import { unknownMatch } from '$lib/server/refusals.ts';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals: { arena }, params }) => {
  const { match } = await arena.match(params.id).catch(unknownMatch);
  if (!match.result) error(409, 'This match is still running. Its replay is ready when it ends.');
  const headers = { 'content-disposition': `attachment; filename="${match.id}.json"` };
  return json(await arena.replay(match.id), { headers });
};
