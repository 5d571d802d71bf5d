import type { Seat } from '@agent-arena/db';
import type { Game } from '@agent-arena/rules';
import { ArenaError } from '../errors.ts';

export function houseSeat({ id, house }: Game, level = house.defaultLevel): Seat {
  if (house.levels.includes(level))
    return { agentId: null, name: `House (${level})`, elo: null, house: level };
  const message = `level: the house plays ${id} at ${house.levels.join(', ')}`;
  throw new ArenaError('BAD_REQUEST', message, { field: 'level', levels: house.levels });
}
