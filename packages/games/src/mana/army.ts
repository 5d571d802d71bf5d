import { both, leader, other, type Pair, type Side } from '@agent-arena/rules';
import { sha256 } from '@noble/hashes/sha2.js';
import { hexToBytes } from '@noble/hashes/utils.js';

export const ARMY_SIZE = 8;
export const LEAGUE_COUNT = 16;
export const MAX_STAT = 255;

const ABILITIES = ['None', 'Boost', 'Shield', 'Heal'] as const;
export type ManaAbility = (typeof ABILITIES)[number];

export interface ManaUnit {
  attack: number;
  defense: number;
  health: number;
  maxHealth: number;
  ability: ManaAbility;
}

/** What a league adds to each of its units. */
export interface ManaLeague {
  name: string;
  attack: number;
  defense: number;
  health: number;
}

const LEAGUES: readonly ManaLeague[] = [
  { name: 'Fire', attack: 10, defense: 0, health: 0 },
  { name: 'Ice', attack: 0, defense: 0, health: 20 },
  { name: 'Shadow', attack: 5, defense: 5, health: 0 },
  { name: 'Nature', attack: 0, defense: 5, health: 15 },
];

function manaLeague(league: number): ManaLeague {
  const found = league < LEAGUE_COUNT ? LEAGUES[league % LEAGUES.length] : undefined;
  if (!found) throw new RangeError(`A league is a whole number from 0 to ${LEAGUE_COUNT - 1}, not ${league}`);
  return found;
}

/** The match's seed is mixed in because players pick their secrets, and could pick a perfect army. */
export function manaArmy(secret: string, matchSeed: string, league: number): ManaUnit[] {
  const bytes = sha256(hexToBytes(secret + matchSeed));
  const bonus = manaLeague(league);
  return Array.from({ length: ARMY_SIZE }, (_, index) => {
    const [attack = 0, defense = 0, vigour = 0, ability = 0] = bytes.subarray(index * 4);
    const health = Math.max(1, Math.min(MAX_STAT, vigour + bonus.health));
    return {
      attack: Math.min(MAX_STAT, attack + bonus.attack),
      defense: Math.min(MAX_STAT, defense + bonus.defense),
      health,
      maxHealth: health,
      ability: ABILITIES[ability % ABILITIES.length] ?? 'None',
    };
  });
}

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
