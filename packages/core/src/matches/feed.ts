import { reapply, type Audience, type Entry, type GameEvent, type Position } from '@agent-arena/rules';
import { iso } from '../runtime/clock.ts';
import { Signal } from '../runtime/signal.ts';
import type { Match } from './match.ts';
import { eloChange, unrated, winnerId, winningSeat } from './summary.ts';

export interface MatchEvent extends GameEvent {
  /** `{matchId}-{n}`, counting from 1. */
  id: string;
}

/** What one audience is told of one match. It follows from the log alone, so ids survive a restart. */
export class Feed {
  readonly events: MatchEvent[] = [];
  readonly published = new Signal<MatchEvent>();
  #view: unknown;

  constructor(
    private readonly match: Match,
    private readonly audience: Audience,
  ) {
    const { log, game } = match;
    let position = log.opening;
    this.#tell(position);
    for (const entry of log.entries) this.#tell((position = reapply(game, position, entry)), entry);
    log.appended.listen((entry) => this.#tell(match.position, entry));
  }

  #tell(position: Position, entry?: Entry): void {
    for (const event of this.#eventsOf(position, entry)) {
      const numbered = { id: `${this.match.id}-${this.events.length + 1}`, ...event };
      this.events.push(numbered);
      this.published.emit(numbered);
    }
  }

  #eventsOf(position: Position, entry?: Entry): GameEvent[] {
    const { game, row, result } = this.match;
    const deadline = iso(position.deadline);
    if (entry?.type === 'extension') return [{ type: 'DEADLINE_EXTENDED', data: { deadline } }];

    const view = game.view(position.state, this.audience);
    const events = game.narration?.events(this.#view ?? view, view, deadline) ?? [
      { type: 'STATE', data: { view, deadline } },
    ];
    this.#view = view;
    if (!position.outcome) return events;

    const data = {
      winner: winnerId(row.seats, result),
      winnerSeat: winningSeat(result),
      ...game.narration?.closing(view),
      ...(this.audience !== null && { eloChange: eloChange(result, this.audience) }),
      verdicts: position.outcome.verdicts,
      reason: position.outcome.reason,
      ...unrated(result),
    };
    return [...events, { type: 'MATCH_FINISHED', data }];
  }
}
