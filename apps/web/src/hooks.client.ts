import type { HandleClientError } from '@sveltejs/kit';

export const handleError: HandleClientError = ({ error }) => {
  console.error(error);
  return { message: 'The arena may be restarting, or your connection may be down. Try again in a moment.' };
};
