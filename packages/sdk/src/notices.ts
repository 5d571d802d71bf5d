/** Something that an author would want to know, and that needs no answer. */
export interface Notice {
  type:
    'registered' | 'qualified' | 'waiting' | 'matched' | 'late' | 'reconnecting' | 'connected' | 'ignored';
  message: string;
  matchId?: string;
}

export type Notify = (notice: Notice) => void;

export const printNotice: Notify = ({ message }) => console.error(`[arena] ${message}`);
