// A bot file for Connect 4:  arena bot examples/c4-bot.ts --practice --level easy
import type { Turn } from '@agent-arena/sdk';

export const game = 'c4';

// Central columns lie on the most lines of four.
const CENTRE_FIRST = ['3', '2', '4', '1', '5', '0', '6'] as const;

export default ({ legal }: Turn<'c4'>) => CENTRE_FIRST.find((column) => legal.includes(column)) ?? legal[0];
