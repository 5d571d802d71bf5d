import { isOutage, type Seat } from '@agent-arena/db';
import { houseMove, type Game, type HouseQuestion } from '@agent-arena/rules';
import { ArenaError, isOvertaken } from '../errors.ts';
import type { Match } from '../matches/match.ts';
import type { MatchRunner } from '../matches/runner.ts';
import { onTurn } from '../matches/turns.ts';
import type { Runtime } from '../runtime/runtime.ts';

/** Finds a house bot's move away from the main thread, so that a long search holds nobody up. */
export type Thinker = (game: Game, question: HouseQuestion, deadline: number) => Promise<unknown>;

const EXHIBITION_PACE_MS = 800;
/** The node that wrote last moves for the house. Other nodes wait this long before they do it instead. */
const STAND_IN_MS = 3000;

export const thinkInline: Thinker = (game, question) => Promise.resolve(houseMove(game, question));

/** Plays every seat that has a house bot in it, in new matches and recovered ones alike. */
export function seatHouseBots({ background, clock }: Runtime, runner: MatchRunner, think: Thinker): void {
  async function play(match: Match, seat: number, level: string): Promise<void> {
    const { game, row, position } = match;
    const turn = position.turns[seat];
    if (!turn || position.deadline === null) return;
    const question = { view: match.view(seat), legal: match.legal(seat), level, seed: row.seed, seat, turn };
    let move: unknown;
    try {
      move = await (game.house.searches ? think : thinkInline)(game, question, position.deadline);
    } catch (error) {
      return match.fail(error);
    }
    await match.move({ seat, turn, move }).catch((error: unknown) => {
      // A resignation or another node came first. After an outage, the extension asks the house again.
      if (isOvertaken(error) || isOutage(error)) return;
      if (!(error instanceof ArenaError) || error.code === 'UNAVAILABLE') throw error;
      match.fail(`the house played an illegal move: ${error.message}`);
    });
  }

  runner.started.listen((match) => {
    for (const [seat, { house }] of match.row.seats.entries()) {
      if (!house) continue;
      onTurn(match, seat, () => {
        const turn = match.position.turns[seat];
        const move = async (): Promise<void> => {
          if (turn === match.position.turns[seat])
            await background.run('make a house move', () => play(match, seat, house), { matchId: match.id });
        };
        // An exhibition is slow enough to follow, and staggered, so that simultaneous moves are seen one by one.
        const paceMs = match.row.mode === 'exhibition' ? EXHIBITION_PACE_MS * (1 + seat / 4) : 0;
        const waitMs = paceMs + (match.standsBy ? STAND_IN_MS : 0);
        if (waitMs === 0 || !turn) return void move();
        clock.after(Math.min(waitMs, ((match.position.deadline ?? 0) - clock.now()) / 2), move);
      });
    }
  });
}

export function houseSeat({ id, house }: Game, level = house.defaultLevel): Seat {
  if (house.levels.includes(level))
    return { agentId: null, name: `House (${level})`, elo: null, house: level };
  const message = `level: the house plays ${id} at ${house.levels.join(', ')}`;
  throw new ArenaError('BAD_REQUEST', message, { field: 'level', levels: house.levels });
}
