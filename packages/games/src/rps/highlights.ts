import { leader, other, SIDES, type Pair, type Side } from '@agent-arena/rules';
import { RPS_FORMAT } from './state.ts';
import type { PublicRound, RpsView } from './view.ts';

export interface Highlight {
  round: number;
  type: 'READ_BONUS' | 'MATCH_POINT' | 'COMEBACK';
  description: string;
}

const COMEBACK_DEFICIT = 2;

const scoreOf = (round: PublicRound): Pair<number> => [round.scoreA, round.scoreB];
const leadOf = (round: PublicRound, side: Side): number => scoreOf(round)[side] - scoreOf(round)[other(side)];

export function highlights(view: RpsView, names: string[]): Highlight[] {
  return SIDES.flatMap((side) =>
    [reads, matchPoint, comeback].flatMap((find) => find(view, side, names[side] ?? '')),
  ).sort((a, b) => a.round - b.round);
}

function reads({ rounds }: RpsView, side: Side, name: string): Highlight[] {
  return rounds
    .filter((round) => (side === 0 ? round.readBonusA : round.readBonusB))
    .map(({ round, moveA, moveB }) => {
      const description = `${name} predicted ${side === 0 ? moveB : moveA} correctly`;
      return { round, type: 'READ_BONUS', description };
    });
}

/** The first round after which one more point would have won. */
function matchPoint({ rounds, phase }: RpsView, side: Side, name: string): Highlight[] {
  const playedOn = phase === 'FINISHED' ? rounds.slice(0, -1) : rounds;
  const found = playedOn.find(
    (round) => scoreOf(round)[side] >= RPS_FORMAT.winScore - 1 && leadOf(round, side) >= 0,
  );
  return found
    ? [{ round: found.round, type: 'MATCH_POINT', description: `${name} reached match point` }]
    : [];
}

function comeback({ rounds, phase, score }: RpsView, side: Side, name: string): Highlight[] {
  const deficit = Math.max(...rounds.map((round) => -leadOf(round, side)));
  if (phase !== 'FINISHED' || leader(score) !== side || deficit < COMEBACK_DEFICIT) return [];
  return [
    { round: rounds.length, type: 'COMEBACK', description: `${name} came back from ${deficit} points down` },
  ];
}
