export type Side = 0 | 1;

export const SIDES = [0, 1] as const;

/** The class that gives a seat its corner's colour. */
export const cornerOf = (seat: number): string => (seat % 2 ? 'side-b' : 'side-a');
