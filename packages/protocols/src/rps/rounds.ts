import { ArenaError, iso, type Core, type Match } from '@agent-arena/core';
import { catalog, HANDS, RPS_FORMAT, type Hand, type RpsMove, type RpsView } from '@agent-arena/games';
import type { RpsRules } from './answers.ts';

export type ReadyAnswer =
  { status: 'READY'; waitingFor: 'opponent' } | { status: 'STARTING'; firstRound: 1; commitDeadline: string };

export interface RoundAnswer<Status> {
  status: Status;
  waitingFor: 'opponent';
}

/** The round that a request names, and the agent that it claims to come from. */
interface Address {
  matchId: string;
  round: number;
  agentId: string;
}

/** Translates ready, commit and reveal, which the protocol addresses by round, into the engine's turns. */
export class Rounds {
  constructor(private readonly core: Core) {}

  rules(): RpsRules {
    return {
      ...RPS_FORMAT,
      scoring: { normalWin: 1, predictionBonus: 1, draw: 0, timeout: 0 },
      timeouts: catalog.rps.options(this.core.runner.timing),
      moves: HANDS,
      hashFormat: 'sha256({MOVE}:{SALT})',
    };
  }

  /** @param repeated Is called if the agent was ready already. */
  async ready(agentId: string, matchId: string, repeated: () => Promise<void>): Promise<ReadyAnswer> {
    const match = await this.#match(matchId);
    await match.move({ seat: match.seatOf(agentId), move: { type: 'ready' } }).catch((error: unknown) => {
      if (!(error instanceof ArenaError && error.code === 'ALREADY_READY')) throw error;
      return repeated();
    });
    const { phase, roundOpenedAt, timeouts } = match.view(null) as RpsView;
    if (roundOpenedAt === null) return { status: 'READY', waitingFor: 'opponent' };
    const deadline = phase === 'COMMIT' ? match.position.deadline : null;
    return {
      status: 'STARTING',
      firstRound: 1,
      commitDeadline: iso(deadline ?? roundOpenedAt + timeouts.commitSec * 1000),
    };
  }

  async commit(
    callerId: string,
    { hash, prediction, ...to }: Address & { hash: string; prediction?: Hand | null },
  ): Promise<RoundAnswer<'COMMITTED'>> {
    await this.#play(callerId, to, { type: 'commit', round: to.round, hash, prediction: prediction ?? null });
    return { status: 'COMMITTED', waitingFor: 'opponent' };
  }

  async reveal(
    callerId: string,
    { move, salt, ...to }: Address & { move: Hand; salt: string },
  ): Promise<RoundAnswer<'REVEALED'>> {
    await this.#play(callerId, to, { type: 'reveal', round: to.round, move, salt });
    return { status: 'REVEALED', waitingFor: 'opponent' };
  }

  async #play(callerId: string, { matchId, agentId }: Address, move: RpsMove): Promise<void> {
    const match = await this.#match(matchId);
    if (agentId !== callerId && (await this.core.agents.idOf(agentId)) !== callerId) {
      throw new ArenaError(
        'NOT_YOUR_MATCH',
        `agentId must be ${callerId}, the agent that this key belongs to.`,
      );
    }
    await match.move({ seat: match.seatOf(callerId), move });
  }

  async #match(id: string): Promise<Match> {
    const match = await this.core.runner.find(id);
    if (match.game.id === catalog.rps.id) return match;
    throw new ArenaError(
      'BAD_REQUEST',
      `${id} is a match of ${match.game.id}, which has no ready check or rounds.`,
    );
  }
}
