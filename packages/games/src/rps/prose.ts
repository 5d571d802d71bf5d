import type { Prose } from '@agent-arena/rules';
import { z } from 'zod';
import { HANDS } from './hands.ts';
import type { OwnRound, PublicRound, RpsView } from './view.ts';

const hand = z.string().trim().toUpperCase().pipe(z.enum(HANDS));
const choice = z.object({ move: hand, prediction: hand.nullish() });
const PREDICTING = /^(\w+)[\s,;]+predict(?:ion|ing)?[\s:=]+(\w+)$/i;
const RESULTS = { WIN: 'you won', LOSE: 'you lost', DRAW: 'drawn' };

const cause = (reason: string | null): string => `forfeited (${reason?.toLowerCase().replace('_', ' ')})`;

function ownRound(
  { round, yourMove, opponentMove, result, prediction, reason }: OwnRound,
  read: boolean,
): string {
  const hands = yourMove ? `your ${yourMove} against their ${opponentMove}` : cause(reason);
  const yours = prediction.yours
    ? ` You predicted ${prediction.yours}: ${prediction.hit ? '+1' : 'no point'}.`
    : '';
  return `Round ${round}: ${hands}, ${RESULTS[result]}.${yours}${read ? ' They predicted your hand: +1 for them.' : ''}`;
}

function publicRound({ round, moveA, moveB, pointsA, pointsB, reason }: PublicRound): string {
  return `Round ${round}: ${moveA ? `${moveA} against ${moveB}` : cause(reason)}, for ${pointsA} and ${pointsB} points.`;
}

export const prose: Prose<RpsView> = {
  draw({ seat, score: [a, b], rounds, history }) {
    if (seat === null)
      return [...rounds.map(publicRound), `Score: seat 0 has ${a}, seat 1 has ${b}.`].join('\n');
    const theirRead = seat === 0 ? 'readBonusB' : 'readBonusA';
    return [
      ...history.map((round, index) => ownRound(round, rounds[index]?.[theirRead] ?? false)),
      `Score: you ${seat === 0 ? a : b}, opponent ${seat === 0 ? b : a}.`,
    ].join('\n');
  },

  choices: () => HANDS,
  ask: ({ round }) =>
    `Round ${round}: choose ROCK, PAPER or SCISSORS. ` +
    'To guess the opponent\'s hand too, which costs nothing, write it like "ROCK predict SCISSORS".',

  read(answer) {
    const [, move, prediction] = (typeof answer === 'string' && PREDICTING.exec(answer)) || [];
    return choice.safeParse(move ? { move, prediction } : answer).data;
  },
};
