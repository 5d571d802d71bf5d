import type { Audience } from '@agent-arena/rules';
import type { Cancel } from '../runtime/clock.ts';
import { Feed, type MatchEvent } from './feed.ts';
import type { Match } from './match.ts';
import { snapshot } from './snapshot.ts';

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
    const data = snapshot(match, audience, this.publicUrl());
    return [{ id: `${match.id}-${covered}`, type: 'RESYNC', data }, ...events.slice(covered)];
  }

  #feed(match: Match, audience: Audience): Feed {
    const feeds = this.#feeds.get(match) ?? new Map<Audience, Feed>();
    const feed = feeds.get(audience) ?? new Feed(match, audience);
    this.#feeds.set(match, feeds.set(audience, feed));
    return feed;
  }
}
