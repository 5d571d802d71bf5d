import {
  both,
  leader,
  MATCH_OVER,
  refuse,
  replace,
  type Pair,
  type Refusal,
  type Side,
  type Step,
} from '@agent-arena/rules';
import { z } from 'zod';
import { ARMY_SIZE, fight, type ManaUnit } from './army.ts';
import { manaCommitment } from './commitment.ts';
import { damageOf, MANA_FORMAT, phaseOf, scoreOf, unused, type ManaState } from './state.ts';

type Answer = Step<ManaState> | Refusal;

export function act(state: ManaState, side: Side, move: ManaMove, at: number): Answer {
  const { round } = state;
  const phase = phaseOf(state);
  if (phase === 'FINISHED') return MATCH_OVER;
  if (move.round !== round || move.type.toUpperCase() !== phase) {
    const message = `Round ${move.round} takes no ${move.type} now: the match is in round ${round}, phase ${phase}.`;
    return refuse('ROUND_NOT_ACTIVE', message, { currentRound: round, currentPhase: phase });
  }
  return move.type === 'commit' ? commit(state, side, move.hash) : reveal(state, side, move, at);
}

/** A copy of the opponent's hash is accepted. If copies were refused, a quick copier could block the hash's author. */
function commit(state: ManaState, side: Side, hash: string): Answer {
  if (state.commitments[side] !== null) {
    return refuse('ALREADY_COMMITTED', `Your first commit for round ${state.round} stands.`);
  }
  return { state: { ...state, commitments: replace(state.commitments, side, hash) } };
}

function reveal(state: ManaState, side: Side, move: ManaMove & { type: 'reveal' }, at: number): Answer {
  const { round, unit, nonce } = move;
  if (state.choices[side] !== null) {
    return refuse('ALREADY_REVEALED', `Your first reveal for round ${round} stands.`);
  }
  const available = unused(state.armies[side], state.rounds, side);
  if (!available.includes(unit)) {
    const message = `Unit ${unit} cannot fight: a unit fights once a match, and you have ${available.join(', ')} left.`;
    return refuse('INVALID_MOVE', message, { available });
  }
  const hash = manaCommitment({ token: state.tokens[side], unit, round, matchId: state.matchId, nonce });
  if (hash !== state.commitments[side]) {
    const message = `This unit and nonce do not give the hash that you committed for round ${round}. Reveal again before the deadline.`;
    return refuse('HASH_MISMATCH', message);
  }
  const choices = replace(state.choices, side, unit);
  const [a, b] = choices;
  return { state: a === null || b === null ? { ...state, choices } : resolve(state, [a, b], at) };
}

function resolve(state: ManaState, unitIndexes: Pair<number>, at: number): ManaState {
  const combat = fight(both((side) => unitOf(state.armies[side], unitIndexes[side])));
  const rounds = [...state.rounds, { round: state.round, unitIndexes, ...combat }];
  const next: ManaState = { ...state, rounds, commitments: [null, null], choices: [null, null] };
  const score = scoreOf(rounds);
  if (Math.max(...score) < MANA_FORMAT.winScore && state.round < MANA_FORMAT.maxRounds) {
    return { ...next, round: state.round + 1, roundOpenedAt: at };
  }
  const onRounds = leader(score);
  if (onRounds !== null) return { ...next, end: { ending: 'completed', winner: onRounds, reason: null } };
  const winner = leader(damageOf(rounds));
  return { ...next, end: { ending: winner === null ? 'draw' : 'tiebreak', winner, reason: null } };
}

function unitOf(army: ManaUnit[], index: number): ManaUnit {
  const unit = army[index];
  if (!unit) throw new RangeError(`An army has no unit ${index}`);
  return unit;
}

const hex32 = (message: string): z.ZodString =>
  z
    .string()
    .regex(/^[0-9a-fA-F]{64}$/, message)
    .toLowerCase();

const round = z.int();
const UNIT = `must be a unit's index, from 0 to ${ARMY_SIZE - 1}`;

export const moveSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('commit'), round, hash: hex32('must be the 64 hex digits of the commitment') }),
  z.object({
    type: z.literal('reveal'),
    round,
    unit: z
      .int(UNIT)
      .min(0, UNIT)
      .max(ARMY_SIZE - 1, UNIT),
    nonce: hex32('must be 32 bytes as 64 hex digits'),
  }),
]);

export type ManaMove = z.infer<typeof moveSchema>;
