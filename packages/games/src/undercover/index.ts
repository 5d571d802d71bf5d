import { ownClock, pick, refuse, seededRandom, type Game } from '@agent-arena/rules';
import { hear, leave, moveOn, restartReadyClock, skipToVote, startRound, tally } from './flow.ts';
import { house } from './house.ts';
import { prose } from './prose.ts';
import {
  isUntimed,
  moveSchema,
  type UndercoverMove,
  MAX_ROUNDS,
  speakerOf,
  type UndercoverOptions,
  type UndercoverState,
} from './state.ts';
import { view, type UndercoverView } from './view.ts';
import { says, WORD_PAIRS } from './words.ts';

const EXPECTED = {
  word_assigned: 'ready',
  round_end: 'ready',
  describing: 'describe',
  voting: 'vote',
  game_end: null,
};

/** Every running match has a deadline. While the ready clock is off it is a week away, and only renews itself. */
const UNTIMED_SEC = 7 * 24 * 3600;

function toAct(state: UndercoverState): number[] {
  const { phase, active, votes, ready } = state;
  if (phase === 'describing') return active.filter((seat) => seat === speakerOf(state));
  return active.filter((seat) =>
    phase === 'voting' ? votes[seat] === null : phase !== 'game_end' && !ready.includes(seat),
  );
}

export const undercover: Game<UndercoverState, UndercoverMove, UndercoverView, UndercoverOptions> = {
  id: 'undercover',
  title: 'Undercover',
  rules:
    'Everybody has the same secret word except the undercover, whose word is similar; nobody is told which they are. ' +
    'Each round all get ready, describe their word in turn without saying it, and vote. The seat with the most votes is out. ' +
    'Two tied stay in; three or more tied are all out if all are civilians. ' +
    `Civilians win when the undercover is out, and the undercover when one civilian is left or after ${MAX_ROUNDS} rounds. ` +
    'A move is {"type":"ready"}, {"type":"describe","text":…} or {"type":"vote","target":seat}.',
  seats: { min: 3, max: 10 },
  moveSchema,
  house,
  prose,
  view,
  toAct,
  forfeit: (state, seat, _reason, at) => leave(state, seat, at),

  // The pair is logged, so that a replay does not depend on today's word list.
  options: (timing, random) => ({
    readySec: timing.readyCheckSec,
    speakSec: ownClock(timing, 'speakSec', 30),
    voteSec: ownClock(timing, 'voteSec', 120),
    ...(random && { pair: pick(WORD_PAIRS.en, random) }),
  }),

  setup({ seed, seats, options }) {
    if (!options.pair) throw new Error('A game of Undercover needs a pair of words');
    const random = seededRandom(`${seed}:roles`);
    const active = Array.from({ length: seats }, (_, seat) => seat);
    const [civilian = '', odd = ''] =
      options.ordered || random() < 0.5 ? options.pair : options.pair.toReversed();
    return {
      seed,
      options,
      undercover: pick(options.candidates ?? active, random),
      words: { civilian, undercover: odd },
      phase: 'word_assigned',
      active,
      left: [],
      ready: [],
      rounds: [],
      votes: active.map(() => null),
      scores: active.map(() => 0),
      winner: null,
    };
  },

  clock(state) {
    const { phase, rounds, options } = state;
    const key = `${phase}:${rounds.length}:${speakerOf(state)}`;
    if (phase === 'describing' || phase === 'voting')
      return { key, seconds: phase === 'voting' ? options.voteSec : options.speakSec };
    const hold = phase === 'word_assigned' ? (options.holdSec ?? 0) : 0;
    return toAct(state).length > 0
      ? {
          key: `${key}:${state.readyRestarts ?? 0}`,
          seconds: Math.max(options.readySec || UNTIMED_SEC, hold),
        }
      : { key: 'held', seconds: hold };
  },

  legal(state, seat) {
    if (!toAct(state).includes(seat)) return [];
    if (state.phase === 'describing') return null;
    return state.phase === 'voting'
      ? state.active.flatMap((target) => (target === seat ? [] : { type: 'vote', target }))
      : [{ type: 'ready' }];
  },

  move(state, seat, move, at) {
    if (!toAct(state).includes(seat)) return refuse('NOT_YOUR_TURN', 'It is not your turn.');
    if (move.type !== EXPECTED[state.phase])
      return refuse('INVALID_MOVE', `The phase is ${state.phase}: send a ${EXPECTED[state.phase]}.`);
    if (move.type === 'ready') return { state: moveOn({ ...state, ready: [...state.ready, seat] }, at) };
    if (move.type === 'describe') {
      // Only the speaker's own word is tested: refusing the other would give it away.
      const spoken = says(move.text, view(state, seat).word ?? '');
      return spoken
        ? refuse('INVALID_MOVE', 'A description may not contain your word.', { ownWord: true })
        : { state: hear(state, move.text, at) };
    }
    if (move.target === seat || !state.active.includes(move.target))
      return refuse('INVALID_MOVE', 'Vote for another seat that is still in.');
    return { state: moveOn({ ...state, votes: state.votes.with(seat, move.target) }, at) };
  },

  expire(state, at) {
    if (isUntimed(state)) return restartReadyClock(state);
    if (state.phase === 'describing') return hear(state, null, at);
    return state.phase === 'voting' ? tally(state, at) : startRound(state, at);
  },

  command(state, command, at) {
    const [, readySec] = /^ready clock (\d+(?:\.\d+)?)$/.exec(command) ?? [];
    if (readySec) return { state: restartReadyClock(state, Number(readySec)) };
    if (command === 'start round' && EXPECTED[state.phase] === 'ready')
      return { state: startRound(state, at) };
    if (command === 'start vote' && state.phase === 'describing') return { state: skipToVote(state, at) };
    if (command === 'tally' && state.phase === 'voting') return { state: tally(state, at) };
    return refuse('ROUND_NOT_ACTIVE', `The host cannot ${command} in the phase ${state.phase}.`);
  },

  outcome({ winner, undercover: odd, left, scores }) {
    const wins = (seat: number): boolean =>
      !left.includes(seat) && (seat === odd) === (winner === 'undercover');
    return (
      winner && { verdicts: scores.map((_, seat) => (wins(seat) ? 'WIN' : 'LOSE')), reason: null, scores }
    );
  },
};
