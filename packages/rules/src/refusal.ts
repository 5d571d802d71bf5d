export const REFUSAL_CODES = [
  'INVALID_MOVE',
  'NOT_YOUR_TURN',
  'MATCH_OVER',
  'MATCH_NOT_IN_READY_CHECK',
  'ROUND_NOT_ACTIVE',
  'ALREADY_READY',
  'ALREADY_COMMITTED',
  'ALREADY_REVEALED',
  'HASH_MISMATCH',
] as const;

export type RefusalCode = (typeof REFUSAL_CODES)[number];

export interface Refusal {
  refused: RefusalCode;
  message: string;
  details?: Record<string, unknown>;
}

export function refuse(refused: RefusalCode, message: string, details?: Record<string, unknown>): Refusal {
  return { refused, message, details };
}

export function isRefusal(value: object): value is Refusal {
  return 'refused' in value;
}
