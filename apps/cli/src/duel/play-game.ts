import { messageOf } from '@agent-arena/core/input';
import {
  advance,
  inspected,
  isRefusal,
  reapply,
  type Game,
  type Position,
  type Verdict,
} from '@agent-arena/rules';
import { ask } from './ask.ts';
import type { Contender } from './contender.ts';
import { Fault, illegal } from './fault.ts';
import { seatToAct, type RandomOpening } from './opening.ts';

export interface Table {
  game: Game;
  matchId: string;
  seed: string;
  seats: readonly [Contender, Contender];
  opening: RandomOpening;
  moveTime: number;
}

export interface PlayedGame {
  /** One a seat. Null for a void game. */
  verdicts: Verdict[] | null;
  /** The opening's moves, then what the bots chose. */
  choices: unknown[];
  forfeit?: { seat: number; fault: Fault };
}

/** The game's time is simulated, so pauses are instant. Only the bots are held to a real clock. */
export async function playGame(table: Table): Promise<PlayedGame> {
  const { game, matchId, seats, opening, moveTime } = table;
  const choices = [...opening.moves];
  let { position } = opening;

  while (!position.outcome) {
    const seat = seatToAct(position);
    const bot = seats[seat];
    if (!bot) {
      const before = position;
      position = inspected(game, () =>
        reapply(game, before, { type: 'deadline', at: before.deadline ?? before.at }),
      );
      continue;
    }

    const view = game.view(position.state, seat);
    let next: Position | Fault;
    if (game.commitReveal && !game.commitReveal.needsChoice(view)) {
      next = submit(table, position, seat, view, undefined);
    } else {
      const asked = ask(bot, { matchId, seat, view, legal: game.legal(position.state, seat) }, moveTime);
      const answer = asked instanceof Promise ? await asked : asked;
      if (answer instanceof Fault) next = answer;
      else {
        next = submit(table, position, seat, view, answer.choice);
        if (!(next instanceof Fault)) choices.push(answer.choice);
      }
    }

    if (next instanceof Fault) {
      const { outcome } = reapply(game, position, {
        type: 'forfeit',
        at: position.at,
        seat,
        reason: next.kind,
      });
      return { verdicts: outcome?.verdicts ?? null, choices, forfeit: { seat, fault: next } };
    }
    position = next;
  }
  return { verdicts: position.outcome.verdicts, choices };
}

function submit(
  { game, seed }: Table,
  position: Position,
  seat: number,
  view: unknown,
  choice: unknown,
): Position | Fault {
  let raw = choice;
  try {
    if (game.commitReveal) raw = game.commitReveal.move(view, `${seed}:${seat}`, choice);
  } catch (error) {
    return illegal(choice, messageOf(error));
  }
  const parsed = game.moveSchema.safeParse(raw);
  if (!parsed.success) return illegal(choice, parsed.error.issues[0]?.message ?? 'that is not a move');
  const turn = position.turns[seat] ?? 0;
  const next = inspected(game, () =>
    advance(game, position, { type: 'move', at: position.at, seat, turn, move: parsed.data }),
  );
  return isRefusal(next) ? illegal(choice, next.message) : next;
}
