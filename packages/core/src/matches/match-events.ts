import type { Audience, Entry, GameEvent, Position } from '@agent-arena/rules';
import { iso, type Cancel } from '../runtime/clock.ts';
import { Signal } from '../runtime/signal.ts';
import type { Match } from './match.ts';
import { eloChange, narrationOf, overview, unrated, winnerId, winningSeat } from './summary.ts';

const MAX_RESUME = 50;

/** Event streams with resume. A feed is built when its first reader comes, and lives as long as its match. */
export class MatchEvents {
  readonly #feeds = new WeakMap<Match, Map<Audience, Feed>>();

  constructor(private readonly publicUrl: () => string) {}

  /** Backlog and subscription are taken in one tick, so no event is missed or doubled between them. */
  follow(
    match: Match,
    audience: Audience,
    lastId: string | undefined,
    listener: (event: MatchEvent) => void,
  ): Cancel {
    this.backlog(match, audience, lastId).forEach((event) => listener(event));
    return this.#feed(match, audience).published.listen(listener);
  }

  /** What a reader has missed since `lastId`: everything if it has none, a snapshot if it cannot be resumed. */
  backlog(match: Match, audience: Audience, lastId: string | undefined): MatchEvent[] {
    const { events } = this.#feed(match, audience);
    if (!lastId) return events;
    const count = lastId.startsWith(`${match.id}-`) ? lastId.slice(match.id.length + 1) : '';
    const missed = /^\d+$/.test(count) ? events.length - Number(count) : -1;
    if (missed >= 0 && missed <= MAX_RESUME) return events.slice(events.length - missed);

    // MATCH_FINISHED still follows the snapshot of an ended match: it is what readers stop on.
    const covered = match.result ? events.length - 1 : events.length;
    const data = overview(match, audience, this.publicUrl());
    return [{ id: `${match.id}-${covered}`, type: 'RESYNC', data }, ...events.slice(covered)];
  }

  #feed(match: Match, audience: Audience): Feed {
    const feeds = this.#feeds.get(match) ?? new Map<Audience, Feed>();
    const feed = feeds.get(audience) ?? new Feed(match, audience);
    this.#feeds.set(match, feeds.set(audience, feed));
    return feed;
  }
}

export interface MatchEvent extends GameEvent {
  /** `{matchId}-{n}`, counting from 1. */
  id: string;
}

/** What one audience is told of one match. It follows from the log alone, so ids survive a restart. */
class Feed {
  readonly events: MatchEvent[] = [];
  readonly published = new Signal<MatchEvent>();
  #view: unknown;

  constructor(
    private readonly match: Match,
    private readonly audience: Audience,
  ) {
    const { log } = match;
    for (const [position, entry] of log.steps()) this.#tell(position, entry);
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
    const { row, result } = this.match;
    const deadline = iso(position.deadline);
    if (entry?.type === 'extension') return [{ type: 'DEADLINE_EXTENDED', data: { deadline } }];

    const view = this.match.view(this.audience, position);
    const narration = narrationOf(this.match, view);
    const events = narration?.events(this.#view ?? view, view, deadline) ?? [
      { type: 'STATE', data: { view, deadline } },
    ];
    this.#view = view;
    if (!position.outcome) return events;

    const data = {
      winner: winnerId(row.seats, result),
      winnerSeat: winningSeat(result),
      ...narration?.closing(view),
      ...(this.audience !== null && { eloChange: eloChange(result, this.audience) }),
      verdicts: position.outcome.verdicts,
      reason: position.outcome.reason,
      ...unrated(result),
    };
    return [...events, { type: 'MATCH_FINISHED', data }];
  }
}
