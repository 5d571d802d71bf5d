import type { LayoutServerLoad } from './$types';

export const load: LayoutServerLoad = async ({ locals: { arena }, request }) => ({
  games: await arena.games(),
  // Browsers list their languages in order of preference. Only Undercover's pages are also in Chinese.
  language: /\b(zh|en)\b/i.exec(request.headers.get('accept-language') ?? '')?.[1]?.toLowerCase() ?? 'en',
});
