import { digest, type Verdict } from '@agent-arena/rules';

export const HANDS = ['ROCK', 'PAPER', 'SCISSORS'] as const;
export type Hand = (typeof HANDS)[number];

export const BEATS: Record<Hand, Hand> = { ROCK: 'SCISSORS', PAPER: 'ROCK', SCISSORS: 'PAPER' };
export const COUNTER: Record<Hand, Hand> = { ROCK: 'PAPER', PAPER: 'SCISSORS', SCISSORS: 'ROCK' };

export function compare(mine: Hand, theirs: Hand): Verdict {
  if (mine === theirs) return 'DRAW';
  return BEATS[mine] === theirs ? 'WIN' : 'LOSE';
}

export function commitment(hand: Hand, salt: string): string {
  return digest(`${hand}:${salt}`);
}
