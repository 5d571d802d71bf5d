import { houseMove, pick, seededRandom, type Game } from '@agent-arena/rules';
import { z } from 'zod';
import { Refused } from '../harness/http.ts';
import { httpDoor, socketDoor } from './doors.ts';
import type { Acknowledged } from './ledger.ts';
import { Line } from './line.ts';
import type { Table } from './table.ts';

const DOORS = { http: httpDoor, trpc: socketDoor };
/** Random play would make a game of Go last the whole run. */
const RESIGN_AFTER = 12;
export const THINK_MS = 150;
const SWEEP_MS = 500;

const joined = z.object({ matchId: z.string().optional() }).optional();
const engagements = z.object({ matches: z.array(z.object({ matchId: z.string() })) });
const yourTurn = z.object({
  status: z.literal('YOUR_TURN'),
  turn: z.int(),
  seat: z.int(),
  view: z.unknown(),
  legal: z.array(z.unknown()).nullable(),
});
const turnState = z.union([yourTurn, z.object({ status: z.enum(['WAITING', 'FINISHED']) })]);

export interface Casting {
  name: string;
  key: string;
  game: Game;
  door: keyof typeof DOORS;
  opponent?: 'house';
  seed: string;
}

/** Plays one game, match after match, and writes down each move that is acknowledged. */
export class Bot {
  readonly #line: Line;
  readonly #playing = new Map<string, Promise<void>>();

  constructor(
    private readonly table: Table,
    private readonly casting: Casting,
  ) {
    this.#line = new Line(table, (url) => DOORS[casting.door](url, casting.key));
  }

  start(): void {
    const { name, game, opponent } = this.casting;
    const request = { game: game.id, opponent, level: opponent && game.house.levels[0] };
    this.table.seek(name, async () => {
      const { matchId } = joined.parse(await this.#line.attempt('join', request)) ?? {};
      if (matchId) void this.play(matchId);
      await Promise.all(this.#playing.values());
    });
    void this.table.run(name, () => this.#sweep());
  }

  play(matchId: string): Promise<void> {
    const playing =
      this.#playing.get(matchId) ??
      this.table
        .run(`${this.casting.name} in ${matchId}`, () => this.#playOut(matchId))
        .finally(() => this.#playing.delete(matchId));
    this.#playing.set(matchId, playing);
    return playing;
  }

  async send({ seat, ...input }: Omit<Acknowledged, 'door'>): Promise<void> {
    await this.#line.insist('move', input);
    this.table.ledger.moves.push({ ...input, seat, door: this.casting.door });
  }

  /** A join whose answer was lost may have made a match all the same. */
  async #sweep(): Promise<void> {
    for (;;) {
      await this.table.pause(SWEEP_MS);
      if (this.table.closing) await this.#line.insist('leave', { game: this.casting.game.id });
      const { matches } = engagements.parse(await this.#line.insist('engagements'));
      for (const { matchId } of matches) void this.play(matchId);
    }
  }

  async #playOut(matchId: string): Promise<void> {
    const { game, seed } = this.casting;
    const { ledger } = this.table;
    const random = seededRandom(`${seed} ${ledger.matches.add(matchId).size}`);
    // The strongest level of rps also predicts, which a replay may leave out.
    const level = game.house.levels.at(-1) ?? '';
    for (let made = 0; ;) {
      const state = turnState.parse(await this.#line.insist('turn', { matchId }));
      if (state.status === 'FINISHED') return;
      if (state.status !== 'YOUR_TURN') continue;
      const { seat, turn, view, legal } = state;
      await this.table.pause(random() * THINK_MS);
      if (game.house.searches && ++made > RESIGN_AFTER) return this.#resign(matchId, seat);
      const move = legal ? pick(legal, random) : houseMove(game, { view, level, seed, seat, turn });
      await this.send({ matchId, seat, turn, move });
    }
  }

  async #resign(matchId: string, seat: number): Promise<void> {
    this.table.ledger.resignations.add(`${matchId} ${seat}`);
    await this.#line.insist('resign', { matchId }).catch((error: unknown) => {
      // The first try was stored, and only its answer lost.
      if (!(error instanceof Refused && error.message.includes('MATCH_OVER'))) throw error;
    });
  }
}
