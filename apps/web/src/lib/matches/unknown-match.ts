import { notFound } from '$lib/server/refusals.ts';

export const unknownMatch = notFound(
  'No match has this id. Check that the whole link was copied, or pick a match in the lobby.',
);
