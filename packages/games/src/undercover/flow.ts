import { seededRandom, shuffled } from '@agent-arena/rules';
import { MAX_ROUNDS, speakerOf, type Camp, type Round, type UndercoverState as State } from './state.ts';

const WIN_BONUS = 3;

const bonusOf = (seat: number, winner: Camp | null, { undercover }: State): number =>
  winner === 'undercover' && seat === undercover ? WIN_BONUS : 0;

function amendRound(state: State, change: (round: Round) => Partial<Round>): Round[] {
  return state.rounds.map((round, index) =>
    index === state.rounds.length - 1 ? { ...round, ...change(round) } : round,
  );
}

export function startRound(state: State, at: number): State {
  const random = seededRandom(`${state.seed}:order:${state.rounds.length}`);
  const order = shuffled(state.active, random);
  return {
    ...state,
    phase: 'describing',
    ready: [],
    rounds: [...state.rounds, { order, openedAt: at, descriptions: [], tally: null }],
  };
}

export function restartReadyClock(state: State, readySec = state.options.readySec): State {
  return { ...state, options: { ...state.options, readySec }, readyRestarts: (state.readyRestarts ?? 0) + 1 };
}

/** Records what the speaker said, or with null that they did not. The last one opens the vote. */
export function hear(state: State, text: string | null, at: number): State {
  const seat = speakerOf(state);
  const rounds = amendRound(state, ({ descriptions }) => ({
    descriptions: seat === null ? descriptions : [...descriptions, { seat, text, at }],
  }));
  return moveOn({ ...state, rounds }, at);
}

export function skipToVote(state: State, at: number): State {
  return state.phase === 'describing' ? skipToVote(hear(state, null, at), at) : state;
}

/** Leaves a phase in which nobody has anything left to do. */
export function moveOn(state: State, at: number): State {
  const { phase, active, votes, ready, options } = state;
  if (phase === 'describing') return speakerOf(state) === null ? { ...state, phase: 'voting' } : state;
  if (phase === 'voting') return active.every((seat) => votes[seat] !== null) ? tally(state, at) : state;
  const held = phase === 'word_assigned' && options.holdSec;
  return phase !== 'game_end' && !held && active.every((seat) => ready.includes(seat))
    ? startRound(state, at)
    : state;
}

export function tally(state: State, at: number): State {
  const { votes, undercover } = state;
  const count = (seat: number): number => votes.filter((target) => target === seat).length;
  const most = Math.max(1, ...state.active.map(count));
  const top = state.active.filter((seat) => count(seat) === most);
  const eliminated = top.length === 1 || (top.length >= 3 && !top.includes(undercover)) ? top : [];
  const active = state.active.filter((seat) => !eliminated.includes(seat));

  const decided = winnerAmong(active, undercover);
  const winner = decided ?? (state.rounds.length >= MAX_ROUNDS ? 'undercover' : null);
  const points = votes.map((_, seat) => Number(active.includes(seat)) + bonusOf(seat, decided, state));
  const abstained = state.active.filter((seat) => votes[seat] === null);
  return {
    ...state,
    phase: winner ? 'game_end' : 'round_end',
    winner,
    active,
    votes: votes.map(() => null),
    scores: state.scores.map((score, seat) => score + (points[seat] ?? 0)),
    rounds: amendRound(state, () => ({ tally: { votes, top, eliminated, abstained, points, at } })),
  };
}

/** Removes a seat, and the others play on. Whoever had voted for that seat votes again. */
export function leave(state: State, seat: number, at: number): State {
  const active = state.active.filter((each) => each !== seat);
  const votes = state.votes.map((target, voter) => (target === seat || voter === seat ? null : target));
  const next = { ...state, active, votes, left: [...state.left, seat] };
  const winner = winnerAmong(active, state.undercover);
  if (!winner) return moveOn(next, at);
  const scores = state.scores.map((score, each) => score + bonusOf(each, winner, state));
  return { ...next, phase: 'game_end', winner, scores };
}

function winnerAmong(active: number[], undercover: number): Camp | null {
  if (!active.includes(undercover)) return 'civilian';
  return active.length <= 2 ? 'undercover' : null;
}
