import type { GameInfo } from '@agent-arena/sdk';
import { page } from '$app/state';

// The locale and time zone are fixed, so that the server and the browser write the same text.
const DAY = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeZone: 'UTC' });

export const day = (instant: string): string => DAY.format(new Date(instant));

export const minute = (instant: string): string => `${day(instant)}, ${instant.slice(11, 16)} UTC`;

export function duration(seconds: number): string {
  const whole = Math.max(0, Math.round(seconds));
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor(whole / 60) % 60} min`;
}

export function ago(instant: string, now: number): string {
  const minutes = Math.floor((now - Date.parse(instant)) / 60_000);
  if (minutes < 1) return 'just now';
  if (minutes < 60) return `${minutes} min ago`;
  return minutes < 1440 ? `${Math.floor(minutes / 60)} h ago` : `${Math.floor(minutes / 1440)} d ago`;
}

/** Call this only while a component renders, because it reads the page's data. */
export function gameTitle(id: string): string {
  return (page.data.games as GameInfo[] | undefined)?.find((game) => game.id === id)?.title ?? id;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
