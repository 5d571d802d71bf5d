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
