import { catalog, type ManaRound, type ManaUnit, type ManaView } from '@agent-arena/games';
import type { Game, Position } from '@agent-arena/rules';
import { z } from 'zod';
import { playersOf, type Challenge } from '../challenges.ts';

// Describes a match in the protocol's terms, for the bot's events and its status routes.

const game: Game = catalog.mana;

export const spectatorView = ({ state }: Position): ManaView => game.view(state, null) as ManaView;

export function winnerOf(challenge: Challenge, { outcome }: Position): string | null {
  return playersOf(challenge)[outcome?.verdicts?.indexOf('WIN') ?? -1] ?? null;
}

const unitShape = z.object({
  attack: z.int(),
  defense: z.int(),
  health: z.int(),
  max_health: z.int(),
  ability: z.string(),
});
export const roundShape = z.object({
  round: z.int(),
  winner: z.string().nullable(),
  damage_dealt: z.array(z.int()).readonly(),
  units: z.object({ player1: unitShape, player2: unitShape }),
  unit_indexes: z.array(z.int()).readonly(),
});

/** The score as it stands: the result, once the match is over. */
interface Standing {
  winner: string | null;
  score: number[];
  total_damage: number[];
  rounds: z.infer<typeof roundShape>[];
  reason: string | null;
}

export function standing(challenge: Challenge, position: Position): Standing {
  const view = spectatorView(position);
  return {
    winner: winnerOf(challenge, position),
    score: [...view.score],
    total_damage: [...view.totalDamage],
    rounds: view.rounds.map((round) => roundResult(challenge, round)),
    reason: position.outcome && (view.ending ?? 'aborted'),
  };
}

export function roundResult(
  challenge: Challenge,
  { round, winner, damage, units, unitIndexes }: ManaRound,
): z.infer<typeof roundShape> {
  return {
    round,
    winner: playersOf(challenge)[winner ?? -1] ?? null,
    damage_dealt: damage,
    units: { player1: unit(units[0]), player2: unit(units[1]) },
    unit_indexes: unitIndexes,
  };
}

function unit({ attack, defense, health, maxHealth, ability }: ManaUnit): z.infer<typeof unitShape> {
  return { attack, defense, health, max_health: maxHealth, ability };
}
