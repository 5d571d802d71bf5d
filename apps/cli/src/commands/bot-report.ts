import { inspect } from 'node:util';
import { UserError } from '@agent-arena/core/input';
import { ArenaError, type BotError, type GameId, type Result } from '@agent-arena/sdk';
import { printable } from './printable.ts';

/** Prints each result on standard output, and keeps the tally. */
export class Scorecard {
  readonly #counts = { WIN: 0, DRAW: 0, LOSE: 0, VOID: 0 };
  #elo: number | null = null;

  constructor(private readonly json: boolean) {}

  add(result: Result<GameId>): void {
    const { matchId, verdict, reason, elo, eloChange, unratedReason } = result;
    this.#counts[verdict ?? 'VOID']++;
    this.#elo = elo ?? this.#elo;
    const rating = elo === null ? '' : `, rating ${elo} (${eloChange < 0 ? '' : '+'}${eloChange})`;
    const unrated = unratedReason ? `, unrated. ${unratedReason}` : '';
    const words = `${matchId}: ${verdict ?? 'VOID'}${reason ? ` (${reason})` : ''}${rating}${unrated}`;
    process.stdout.write(`${this.json ? JSON.stringify(result) : printable(words)}\n`);
  }

  get tally(): string {
    const { WIN, DRAW, LOSE, VOID } = this.#counts;
    const rating = this.#elo === null ? '' : ` Rating: ${this.#elo}.`;
    return `Won ${WIN}, drew ${DRAW}, lost ${LOSE}${VOID ? `, void ${VOID}` : ''}.${rating}`;
  }
}

/** Why a bot failed, with its own stack where it threw. */
export function explainFailure({ cause, matchId, message }: BotError, lastChoice: unknown): string {
  if (cause instanceof UserError) return cause.message;
  if (cause instanceof ArenaError) return `${message}\nIt returned ${inspect(lastChoice)}.`;
  return `Your bot threw in ${matchId}:\n${inspect(cause)}`;
}
