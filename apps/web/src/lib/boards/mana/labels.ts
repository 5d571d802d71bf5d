import type { ViewOf } from '@agent-arena/sdk';
import type { Side } from '../boards.ts';

export type View = ViewOf<'mana'>;
export type Round = View['rounds'][number];
export type Unit = Round['units'][number];

export const STATS = ['attack', 'defense', 'health'] as const;
export const ABILITY_NAMES: Record<Unit['ability'], string> = {
  None: 'Plain',
  Boost: 'Boost',
  Shield: 'Shield',
  Heal: 'Heal',
};

const LEAGUES = ['Fire', 'Ice', 'Shadow', 'Nature'];

export const leagueName = (league: number): string => `${LEAGUES[league % LEAGUES.length]} league`;

/** How a round went for one side. */
export function outcomeOf({ winner }: Round, side: Side): 'Won' | 'Lost' | 'Tied' {
  if (winner === null) return 'Tied';
  return winner === side ? 'Won' : 'Lost';
}

export function progressOf({ phase, committed, revealed }: View, side: Side): string {
  if (phase === 'REVEAL' && revealed[side]) return 'Revealed';
  return committed[side] ? 'Committed' : 'Choosing';
}

export function phaseLine({ phase, round }: View): string {
  return `Round ${round}: ${phase === 'REVEAL' ? 'revealing' : 'choosing units'}`;
}
