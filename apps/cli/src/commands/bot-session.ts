import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { UserError } from '@agent-arena/core/input';
import { ArenaError, BotError, type Arena, type Bot, type Result } from '@agent-arena/sdk';
import type { AnyTurn, LoadedBot } from '../bots/bot-file.ts';
import { Resignation } from '../bots/engine.ts';
import { printable, tell } from './printable.ts';

const [FIRST_PAUSE_SEC, LONGEST_PAUSE_SEC] = [5, 300];

export interface Session {
  game: string;
  opponent?: string;
  level?: string;
  clockSec?: number;
  /** Infinity for no end. */
  matches: number;
  signal: AbortSignal;
}

/** Plays one match after another, resigning any in which the bot fails. */
export async function playSession(
  arena: Arena,
  bot: LoadedBot,
  { game, matches, ...options }: Session,
  scorecard: Scorecard,
): Promise<void> {
  const { signal, opponent } = options;
  const lastChoices = new Map<string, unknown>();
  const choose = (async (turn: AnyTurn) => {
    lastChoices.delete(turn.matchId);
    const choice = await bot.choose(turn);
    lastChoices.set(turn.matchId, choice);
    return choice;
  }) as Bot<string>;

  // `play` takes up all that an earlier run left, and leaving before they end would forfeit them.
  const running = (await arena.engagements()).matches.filter((match) => match.game === game && !match.bound);
  const total = Math.max(matches, running.length);
  let pause = FIRST_PAUSE_SEC;

  for (let played = 0; played < total; played++) {
    const seat = opponent === 'house' ? ((played % 2) as 0 | 1) : undefined;
    let failed = false;
    const result = await arena.play(game, choose, { ...options, seat }).catch(async (error: unknown) => {
      if (!(error instanceof BotError) || signal.aborted) throw error;
      failed = !(error.cause instanceof Resignation);
      tell(failed ? explainFailure(error, lastChoices.get(error.matchId)) : `${bot.name} resigns.`);
      await arena.resign(error.matchId);
      // The match is over, so this only fetches its result.
      return arena.playMatch(game, error.matchId, choose, { signal });
    });
    lastChoices.delete(result.matchId);
    scorecard.add(result);

    if (!failed) {
      pause = FIRST_PAUSE_SEC;
      continue;
    }
    if (total !== Infinity) throw new UserError(`Resigned ${result.matchId}, because the bot failed.`);
    // A bot that always fails should not give its rating away at full speed.
    tell(`Resigned. Going on in ${pause} s.`);
    await sleep(pause * 1000, undefined, { signal });
    pause = Math.min(pause * 2, LONGEST_PAUSE_SEC);
  }
}

/** Prints each result on standard output, and keeps the tally. */
export class Scorecard {
  readonly #counts = { WIN: 0, DRAW: 0, LOSE: 0, VOID: 0 };
  #elo: number | null = null;

  constructor(private readonly json: boolean) {}

  add(result: Result<string>): void {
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
