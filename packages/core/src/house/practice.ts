import { digest } from '@agent-arena/rules';
import { sameSecret } from '../agents/api-key.ts';
import { gameForTwo } from '../catalog.ts';
import type { Core } from '../core.ts';
import { ArenaError } from '../errors.ts';
import type { Match } from '../matches/match.ts';
import { houseSeat } from './house-bots.ts';

export interface PracticeSeat {
  matchId: string;
  /** Stands in for a key, in this one match. */
  token: string;
}

/** Practice has longer clocks, because people think more slowly than programs. */
const CLOCKS = {
  moveTimeoutSec: 300,
  readyCheckSec: 120,
  commitSec: 120,
  revealSec: 120,
  roundIntervalSec: 2,
};
const AT_ONCE = { address: 30, arena: 500 };

/** A person against the house, with no account. */
export class Practice {
  readonly #byAddress = new Map<string, number>();
  #running = 0;

  constructor(private readonly core: Core) {}

  async start(
    address: string,
    request: { game: string; level?: string; seat?: number; clockSec?: number },
  ): Promise<PracticeSeat> {
    const game = gameForTwo(this.core.catalog, request.game);
    const seats = [houseSeat(game, request.level)].toSpliced(request.seat ?? 0, 0, {
      agentId: null,
      name: 'Guest',
      elo: null,
    });
    if ((this.#byAddress.get(address) ?? 0) >= AT_ONCE.address || this.#running >= AT_ONCE.arena) {
      const message = `An address may have ${AT_ONCE.address} practice games open, and the arena ${AT_ONCE.arena}. Finish one first.`;
      throw new ArenaError('TOO_MANY_MATCHES', message, { retryAfter: 60 });
    }

    this.#count(address, 1);
    const match = await this.core.runner
      .start({ game, mode: 'practice', seats, timing: CLOCKS, clockSec: request.clockSec })
      .catch((error: unknown) => {
        this.#count(address, -1);
        throw error;
      });
    match.follow(() => match.result && this.#count(address, -1));
    return { matchId: match.id, token: tokenOf(match) };
  }

  async seat({ matchId, token }: PracticeSeat): Promise<{ match: Match; seat: number }> {
    const match = await this.core.runner.find(matchId);
    const seat = match.row.seats.findIndex(({ agentId, house }) => !agentId && !house);
    if (match.row.mode === 'practice' && seat >= 0 && sameSecret(token, tokenOf(match)))
      return { match, seat };
    throw new ArenaError('NOT_YOUR_MATCH', `This token is not that of ${match.id}.`);
  }

  #count(address: string, change: 1 | -1): void {
    const count = (this.#byAddress.get(address) ?? 0) + change;
    if (count > 0) this.#byAddress.set(address, count);
    else this.#byAddress.delete(address);
    this.#running += change;
  }
}

/** The token derives from the seed, which is secret for as long as a move can be made. So no token has to be stored. */
function tokenOf({ row }: Match): string {
  return digest(`${row.seed}:guest`);
}
