import { hash } from 'node:crypto';

const ABILITIES = ['None', 'Boost', 'Shield', 'Heal'] as const;
/** Attack, defense and health for Fire, Ice, Shadow and Nature. */
const LEAGUE_BONUSES = [
  [10, 0, 0],
  [0, 0, 20],
  [5, 5, 0],
  [0, 5, 15],
];

export interface Unit {
  index: number;
  attack: number;
  defense: number;
  health: number;
  ability: (typeof ABILITIES)[number];
}

const capped = (stat: number): number => Math.min(255, stat);

export function armyOf(secret: string, matchSeed: string, league: number): Unit[] {
  const bytes = hash('sha256', Buffer.from(secret + matchSeed, 'hex'), 'buffer');
  const [attack = 0, defense = 0, health = 0] = LEAGUE_BONUSES[league % 4] ?? [];
  return Array.from({ length: 8 }, (_, index) => ({
    index,
    attack: capped(bytes.readUInt8(4 * index) + attack),
    defense: capped(bytes.readUInt8(4 * index + 1) + defense),
    health: Math.max(1, capped(bytes.readUInt8(4 * index + 2) + health)),
    ability: ABILITIES[bytes.readUInt8(4 * index + 3) % 4] ?? 'None',
  }));
}

function healthAfter(unit: Unit, enemy: Unit): number {
  const attack = enemy.ability === 'Boost' ? capped(enemy.attack * 2) : enemy.attack;
  const left = unit.health - (unit.ability === 'Shield' ? 0 : Math.max(0, attack - unit.defense));
  if (left <= 0) return 0;
  return unit.ability === 'Heal' ? Math.min(unit.health, left + Math.max(1, unit.health >> 1)) : left;
}

/** The unit with the best record against all that the opponent could send. Put your own strategy here. */
export function chooseUnit(ours: Unit[], theirs: Unit[]): Unit {
  const record = (unit: Unit): number =>
    theirs.reduce((sum, enemy) => sum + Math.sign(healthAfter(unit, enemy) - healthAfter(enemy, unit)), 0);
  return ours.reduce((best, unit) => (record(unit) > record(best) ? unit : best));
}
