// Fixed, so that the server and the browser write the same words.
const DAY = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeZone: 'UTC' });

export const day = (instant: string): string => DAY.format(new Date(instant));

export const minute = (instant: string): string => `${day(instant)}, ${instant.slice(11, 16)} UTC`;
