import { other, SIDES, type Prose, type Side } from '@agent-arena/rules';
import { z } from 'zod';
import type { ManaUnit } from './army.ts';
import type { ManaRound } from './state.ts';
import type { ManaView } from './view.ts';

const named = z.object({ unit: z.union([z.int(), z.string()]) });

function unitLine({ attack, defense, health, ability }: ManaUnit, index: number): string {
  return `  unit ${index}: attack ${attack}, defense ${defense}, health ${health}, ability ${ability}`;
}

function draw({ seat, armies, rounds, score, totalDamage }: ManaView): string {
  const sides: readonly Side[] = seat === null ? SIDES : [seat, other(seat)];
  const who = (side: Side): string => (seat === null ? `seat ${side}` : side === seat ? 'you' : 'opponent');

  const fight = ({ round, unitIndexes, units, damage, winner }: ManaRound): string => {
    const parts = sides.map(
      (side) =>
        `unit ${unitIndexes[side]} (${who(side)}) dealt ${damage[side]} and kept ${units[side].health} health`,
    );
    return `Round ${round}: ${parts.join('; ')}. ${winner === null ? 'Tied' : `Winner: ${who(winner)}`}.`;
  };
  const army = (side: Side): string[] => {
    const fresh = (index: number): boolean => rounds.every(({ unitIndexes }) => unitIndexes[side] !== index);
    const lines = armies[side]?.flatMap((unit, index) => (fresh(index) ? unitLine(unit, index) : []));
    return [`Units left (${who(side)}):`, ...(lines ?? ['  hidden until the first round is fought'])];
  };
  const standing = sides.map((side) => `${who(side)} ${score[side]} (${totalDamage[side]} damage dealt)`);
  return [...rounds.map(fight), `Rounds won: ${standing.join(', ')}.`, ...sides.flatMap(army)].join('\n');
}

export const prose: Prose<ManaView> = {
  draw,
  choices: ({ available }) => available,
  ask: ({ round, available }) =>
    `Round ${round}: choose the unit to fight, by its number: ${available.join(', ')}.`,

  read(answer) {
    const text = named.safeParse(answer).data?.unit.toString() ?? answer;
    const [, unit] = (typeof text === 'string' && /^(?:unit\s*)?(\d)$/i.exec(text)) || [];
    return unit === undefined ? undefined : Number(unit);
  },
};
