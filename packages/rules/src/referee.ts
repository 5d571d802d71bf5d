import { GameFault, isRefusal, refuse, type Game, type Outcome, type Refusal } from './game.ts';

/** One line of a match's log. */
export type Entry =
  | { type: 'move'; at: number; seat: number; turn: number; move: unknown }
  | { type: 'deadline'; at: number }
  | { type: 'forfeit'; at: number; seat: number; reason: string }
  | { type: 'host'; at: number; command: string }
  | { type: 'abort'; at: number; reason: string }
  | { type: 'extension'; at: number };

export interface Opening {
  seed: string;
  seats: number;
  options: unknown;
  at: number;
}

/** Where a log's entries lead. The server, the verifier and offline play all compute it with `advance`. */
export interface Position {
  state: unknown;
  /** How many entries are folded in. */
  seq: number;
  at: number;
  /** Each seat's open turn id. One seat's move leaves another's open turn as it was. */
  turns: readonly (number | null)[];
  clockKey: string | number | null;
  deadline: number | null;
  outcome: Outcome | null;
  /** Set when the last entry was a move that counted against its player. */
  penalty?: Refusal;
}

export const MATCH_OVER = refuse('MATCH_OVER', 'This match has ended.');

export function open(game: Game, opening: Opening): Position {
  const { seats, at } = opening;
  const turns = Array.from({ length: seats }, () => null);
  const blank = { state: null, seq: -1, at, turns, clockKey: null, deadline: null, outcome: null };
  return follow(game, blank, game.setup(opening), at);
}

export function advance(game: Game, position: Position, entry: Entry): Position | Refusal {
  if (entry.type === 'move') return play(game, position, entry);
  if (position.outcome) return MATCH_OVER;
  const { state } = position;
  switch (entry.type) {
    case 'deadline': {
      const next = follow(game, position, game.expire(state, entry.at), entry.at);
      // With the same key the deadline would stay in the past, and expire again for ever.
      if (next.clockKey === position.clockKey)
        throw new GameFault('expire neither ended the game nor changed the key of its clock');
      return next;
    }
    case 'forfeit':
      return follow(game, position, game.forfeit(state, entry.seat, entry.reason, entry.at), entry.at);
    case 'host': {
      const step =
        game.command?.(state, entry.command, entry.at) ?? refuse('INVALID_MOVE', 'This game has no host.');
      return isRefusal(step) ? step : follow(game, position, step.state, entry.at);
    }
    case 'abort':
      return end(position, state, entry.at, { verdicts: null, reason: entry.reason });
    case 'extension': {
      const extended = game.extend?.(state, entry.at) ?? state;
      return {
        ...follow(game, position, extended, entry.at),
        deadline: deadlineFrom(entry.at, game.clock(extended)),
      };
    }
  }
}

/** Advances by an entry that was accepted before, so a refusal means a damaged log. */
export function reapply(game: Game, position: Position, entry: Entry): Position {
  const next = advance(game, position, entry);
  if (isRefusal(next)) throw new Error(`Entry ${position.seq + 1} breaks the rules: ${next.message}`);
  return next;
}

/** Something that happens exactly at the deadline is late. */
export function isDue(position: Position, at: number): boolean {
  return position.deadline !== null && at >= position.deadline;
}

function play(game: Game, position: Position, entry: Entry & { type: 'move' }): Position | Refusal {
  const step = game.move(position.state, entry.seat, entry.move, entry.at);
  if (isRefusal(step)) return step;
  if (position.outcome) return MATCH_OVER;
  if (position.turns[entry.seat] !== entry.turn) return refuse('NOT_YOUR_TURN', 'It is not your turn.');
  const next = follow(game, position, step.state, entry.at, entry.seat);
  return step.penalty ? { ...next, penalty: step.penalty } : next;
}

function follow(game: Game, before: Position, state: unknown, at: number, mover?: number): Position {
  const outcome = game.outcome(state);
  if (outcome) return end(before, state, at, outcome);

  const seq = before.seq + 1;
  const clock = game.clock(state);
  const restarted = clock.key !== before.clockKey;
  const toAct = game.toAct(state);
  const turns = before.turns.map((turn, seat) => {
    if (!toAct.includes(seat)) return null;
    return turn === null || restarted || seat === mover ? seq + 1 : turn;
  });
  const deadline = restarted ? deadlineFrom(at, clock) : before.deadline;
  return { state, seq, at, turns, clockKey: clock.key, deadline, outcome: null };
}

function end(before: Position, state: unknown, at: number, outcome: Outcome): Position {
  const turns = before.turns.map(() => null);
  return { state, seq: before.seq + 1, at, turns, clockKey: null, deadline: null, outcome };
}

function deadlineFrom(at: number, { seconds }: { seconds: number }): number {
  return at + Math.round(seconds * 1000);
}
