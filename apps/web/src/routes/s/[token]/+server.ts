import { redirect } from '@sveltejs/kit';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = ({ params }) =>
  redirect(307, `/matches/match-${encodeURIComponent(params.token)}`);
