import { voteRows, type Db } from '@agent-arena/db';
import type { Tally } from '../answers/matches.ts';
import { ArenaError } from '../errors.ts';
import { Signal } from '../runtime/signal.ts';
import type { Match } from './match.ts';

export class Votes {
  readonly counted = new Signal<Match>();

  constructor(private readonly db: Db) {}

  async cast(match: Match, viewerId: string, side: 'A' | 'B'): Promise<Tally> {
    if (match.result) throw new ArenaError('VOTING_CLOSED', 'Voting closed when the match ended.');
    const counted = await voteRows.cast(this.db, { matchId: match.id, viewerId, seat: side === 'A' ? 0 : 1 });
    if (!counted)
      throw new ArenaError('ALREADY_VOTED', 'A viewer has one vote a match, and this one has voted.');
    this.counted.emit(match);
    return this.tally(match);
  }

  async tally(match: Match): Promise<Tally> {
    const bySeat = await voteRows.tally(this.db, match.id);
    return { a: bySeat.get(0) ?? 0, b: bySeat.get(1) ?? 0 };
  }
}
