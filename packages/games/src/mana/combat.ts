import { both, leader, other, type Pair, type Side } from '@agent-arena/rules';
import { MAX_STAT, type ManaUnit } from './army.ts';

export interface Combat {
  /** After the fight: a boosted attack is doubled, and health is what is left. */
  units: Pair<ManaUnit>;
  /** Dealt by each side, even beyond the victim's health. */
  damage: Pair<number>;
  winner: Side | null;
}

/** Both units strike at once, and the one with more health left wins. */
export function fight(fresh: Pair<ManaUnit>): Combat {
  const armed = both((side) => boosted(fresh[side]));
  const damage = both((side) => blow(armed[side], armed[other(side)]));
  const units = both((side) => wounded(armed[side], damage[other(side)]));
  return { units, damage, winner: leader(both((side) => units[side].health)) };
}

function boosted(unit: ManaUnit): ManaUnit {
  return unit.ability === 'Boost' ? { ...unit, attack: Math.min(MAX_STAT, unit.attack * 2) } : unit;
}

function blow(attacker: ManaUnit, victim: ManaUnit): number {
  return victim.ability === 'Shield' ? 0 : Math.max(0, attacker.attack - victim.defense);
}

function wounded(unit: ManaUnit, damage: number): ManaUnit {
  const left = Math.max(0, unit.health - damage);
  const healed = unit.ability === 'Heal' && left > 0 ? Math.max(1, Math.floor(unit.maxHealth / 2)) : 0;
  return { ...unit, health: Math.min(unit.maxHealth, left + healed) };
}
