const PREFIX = 'match-';

export const matchIdOf = (token: string): string => PREFIX + token;
export const tokenOf = (matchId: string): string => matchId.slice(PREFIX.length);
