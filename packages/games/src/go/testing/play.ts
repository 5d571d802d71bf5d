import { isRefusal } from '@agent-arena/rules';
import type { go } from '../index.ts';

type Go = typeof go;
type State = ReturnType<Go['setup']>;

export function after(game: Go, moves: readonly string[], from?: State): State {
  return moves.reduce(
    (state, move) => {
      const step = game.move(state, state.moves.length % 2, move, 0);
      if (isRefusal(step)) throw new Error(`${move} is refused after ${state.moves.join(' ')}`);
      return step.state;
    },
    from ?? game.setup({ seed: '', seats: 2, options: { moveTimeoutSec: 15 }, at: 0 }),
  );
}

/** Every state of a game in which `choose` makes all the moves. */
export function statesOf(game: Go, choose: (state: State) => string): State[] {
  let state = after(game, []);
  const states = [state];
  while (!state.ending) {
    state = after(game, [choose(state)], state);
    states.push(state);
  }
  return states;
}
