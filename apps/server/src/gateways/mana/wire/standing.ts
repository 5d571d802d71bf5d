import { playersOf, type Bout } from '@agent-arena/competitions';
import {
  catalog,
  type Game,
  type ManaRound,
  type ManaUnit,
  type ManaView,
  type Position,
} from '@agent-arena/games';

// A match in the protocol's words, for the bot's events and its status routes.

const game: Game = catalog.mana;

export const spectatorView = ({ state }: Position): ManaView => game.view(state, null) as ManaView;

export function winnerOf(bout: Bout, { outcome }: Position): string | null {
  return playersOf(bout)[outcome?.verdicts?.indexOf('WIN') ?? -1] ?? null;
}

/** The score as it stands: the result, once the match is over. */
interface Standing {
  winner: string | null;
  score: number[];
  total_damage: number[];
  rounds: Record<string, unknown>[];
  reason: string | null;
}

export function standing(bout: Bout, position: Position): Standing {
  const view = spectatorView(position);
  return {
    winner: winnerOf(bout, position),
    score: [...view.score],
    total_damage: [...view.totalDamage],
    rounds: view.rounds.map((round) => roundResult(bout, round)),
    reason: position.outcome && (view.ending ?? 'aborted'),
  };
}

export function roundResult(
  bout: Bout,
  { round, winner, damage, units, unitIndexes }: ManaRound,
): Record<string, unknown> {
  return {
    round,
    winner: playersOf(bout)[winner ?? -1] ?? null,
    damage_dealt: damage,
    units: { player1: unit(units[0]), player2: unit(units[1]) },
    unit_indexes: unitIndexes,
  };
}

function unit({ attack, defense, health, maxHealth, ability }: ManaUnit): object {
  return { attack, defense, health, max_health: maxHealth, ability };
}
