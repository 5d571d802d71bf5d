import { ArenaError, spectate } from '@agent-arena/sdk';
import type { Handle, HandleServerError } from '@sveltejs/kit';

export const handle: Handle = async ({ event, resolve }) => {
  // Under `vite dev` the API is another process.
  const endpoint = event.platform?.req.arena ?? { url: `http://localhost:${process.env.ARENA_PORT ?? 3000}` };
  event.locals.arena = spectate(endpoint);
  const response = await resolve(event, { preload: ({ type }) => type !== 'asset' });
  response.headers.set('x-content-type-options', 'nosniff');
  response.headers.append('vary', 'accept-language');
  return response;
};

export const handleError: HandleServerError = ({ error, status }) => {
  if (status === 404) return { message: 'There is no page at this address. Check it for a typing mistake.' };
  if (error instanceof ArenaError) return { message: error.message };
  console.error(error);
  return { message: "The page could not be drawn. The server's log has the cause." };
};
