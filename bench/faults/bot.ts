import { houseMove, pick, seededRandom, type Game } from '@agent-arena/rules';
import { z } from 'zod';
import { Refused } from '../harness/http.ts';
import type { Acknowledged, BotPool } from './bot-pool.ts';
import { FailoverClient } from './client.ts';
import { httpTransport, socketTransport } from './transports.ts';

const TRANSPORTS = { http: httpTransport, trpc: socketTransport };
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
  transport: keyof typeof TRANSPORTS;
  opponent?: 'house';
  seed: string;
}

/** Plays one game, match after match, and writes down each move that is acknowledged. */
export class Bot {
  readonly #client: FailoverClient;
  readonly #playing = new Map<string, Promise<void>>();

  constructor(
    private readonly pool: BotPool,
    private readonly casting: Casting,
  ) {
    this.#client = new FailoverClient(pool, (url) => TRANSPORTS[casting.transport](url, casting.key));
  }

  start(): void {
    const { name, game, opponent } = this.casting;
    const request = { game: game.id, opponent, level: opponent && game.house.levels[0] };
    this.pool.seek(name, async () => {
      const { matchId } = joined.parse(await this.#client.attempt('join', request)) ?? {};
      if (matchId) void this.play(matchId);
      await Promise.all(this.#playing.values());
    });
    void this.pool.run(name, () => this.#sweep());
  }

  play(matchId: string): Promise<void> {
    const playing =
      this.#playing.get(matchId) ??
      this.pool
        .run(`${this.casting.name} in ${matchId}`, () => this.#playOut(matchId))
        .finally(() => this.#playing.delete(matchId));
    this.#playing.set(matchId, playing);
    return playing;
  }

  async send({ seat, ...input }: Omit<Acknowledged, 'transport'>): Promise<void> {
    await this.#client.insist('move', input);
    this.pool.ledger.moves.push({ ...input, seat, transport: this.casting.transport });
  }

  /** A join whose answer was lost may have made a match all the same. */
  async #sweep(): Promise<void> {
    for (;;) {
      await this.pool.pause(SWEEP_MS);
      if (this.pool.closing) await this.#client.insist('leave', { game: this.casting.game.id });
      const { matches } = engagements.parse(await this.#client.insist('engagements'));
      for (const { matchId } of matches) void this.play(matchId);
    }
  }

  async #playOut(matchId: string): Promise<void> {
    const { game, seed } = this.casting;
    const { ledger } = this.pool;
    const random = seededRandom(`${seed} ${ledger.matches.add(matchId).size}`);
    // The strongest level of rps also predicts, which a replay may leave out.
    const level = game.house.levels.at(-1) ?? '';
    for (let made = 0; ;) {
      const state = turnState.parse(await this.#client.insist('turn', { matchId }));
      if (state.status === 'FINISHED') return;
      if (state.status !== 'YOUR_TURN') continue;
      const { seat, turn, view, legal } = state;
      await this.pool.pause(random() * THINK_MS);
      if (game.house.searches && ++made > RESIGN_AFTER) return this.#resign(matchId, seat);
      const move = legal ? pick(legal, random) : houseMove(game, { view, level, seed, seat, turn });
      await this.send({ matchId, seat, turn, move });
    }
  }

  async #resign(matchId: string, seat: number): Promise<void> {
    this.pool.ledger.resignations.add(`${matchId} ${seat}`);
    await this.#client.insist('resign', { matchId }).catch((error: unknown) => {
      // The first try was stored, and only its answer lost.
      if (!(error instanceof Refused && error.message.includes('MATCH_OVER'))) throw error;
    });
  }
}
