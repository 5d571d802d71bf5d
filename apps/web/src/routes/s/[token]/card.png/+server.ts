import { unknownMatch } from '$lib/server/refusals.ts';
import { toPng } from '$lib/share/card-png.server.ts';
import { cardSvg } from '$lib/share/card-svg.ts';
import { matchIdOf } from '$lib/share/token.ts';
import type { RequestHandler } from './$types';

const CARDS_KEPT = 100;
// The cache is keyed by the SVG text, so that a running match's card is reused until it has a result.
const cards = new Map<string, Uint8Array<ArrayBuffer>>();

export const GET: RequestHandler = async ({ locals: { arena }, params }) => {
  const { match } = await arena.match(matchIdOf(params.token)).catch(unknownMatch);
  const game = (await arena.games()).find(({ id }) => id === match.game);
  const svg = cardSvg(match, game?.title ?? match.game);
  const png = cards.get(svg) ?? (await toPng(svg));

  cards.delete(svg);
  cards.set(svg, png);
  for (const stale of [...cards.keys()].slice(0, -CARDS_KEPT)) cards.delete(stale);

  const caching = match.result ? 'public, max-age=86400' : 'no-cache';
  return new Response(png, { headers: { 'content-type': 'image/png', 'cache-control': caching } });
};
