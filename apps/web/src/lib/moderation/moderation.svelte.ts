import type { AgentRecord, Flag, MatchSummary, Operator } from '@agent-arena/sdk';
import { pairing } from '$lib/matches/labels.ts';
import { OperatorConsole } from '$lib/operator/console.svelte.ts';

type Read<T> = (operator: Operator, cursor?: string) => Promise<{ items: T[]; nextCursor: string | null }>;

/** A list that is read a page at a time. */
export class Listing<T> {
  items = $state.raw<T[]>([]);
  nextCursor = $state<string | null>(null);

  constructor(private readonly read: Read<T>) {}

  /** Loads the first page, or with a cursor appends the next one. */
  async load(operator: Operator, cursor?: string): Promise<void> {
    const { items, nextCursor } = await this.read(operator, cursor);
    this.items = cursor ? [...this.items, ...items] : items;
    this.nextCursor = nextCursor;
  }
}

/** An action that cannot be undone, so the operator must confirm it. */
export interface PendingAction {
  title: string;
  consequence: string;
  verb: string;
  reason?: { label: string; required: boolean };
  done: string;
  act(operator: Operator, reason: string): Promise<unknown>;
}

const limit = 20;

/** All that the moderation page shows and does. */
export class Moderation {
  readonly admin = new OperatorConsole();
  /** The token has been accepted. */
  open = $state(false);
  upToDate = $state(true);
  search = $state<string>();
  pending = $state.raw<PendingAction>();
  /** Describes the last completed action, for a screen reader. */
  done = $state('');

  readonly flags = new Listing<Flag>(async (operator, cursor) => {
    const { flags, nextCursor, upToDate } = await operator.flags({ limit, cursor });
    this.upToDate = upToDate;
    return { items: flags, nextCursor };
  });
  readonly running = new Listing<MatchSummary>(async (operator, cursor) => {
    const { matches, nextCursor } = await operator.runningMatches({ limit, cursor });
    return { items: matches, nextCursor };
  });
  readonly banned = agentListing(() => ({ status: 'BANNED' }));
  readonly found = agentListing(() => ({ search: this.search }));

  constructor() {
    const load = this.#load.bind(this);
    this.admin.follow(
      async function* (operator, { signal }) {
        await load(operator);
        if (!signal?.aborted) yield true;
      },
      (loaded) => (this.open = loaded ?? false),
    );
  }

  refresh(): Promise<boolean> {
    return this.admin.run((operator) => this.#load(operator));
  }

  find(search: string): Promise<boolean> {
    this.search = search;
    return this.admin.run((operator) => this.found.load(operator));
  }

  ban({ agentId, name }: AgentRecord): void {
    this.pending = {
      title: `Ban ${name}?`,
      consequence:
        'Its streams close, it leaves every queue and ladder, and it forfeits the matches that it is playing.',
      verb: 'Ban',
      reason: { label: 'Reason, which the agent is told', required: true },
      done: `${name} is banned.`,
      act: (operator, reason) => operator.ban(agentId, reason),
    };
  }

  async unban({ agentId, name }: AgentRecord): Promise<void> {
    if (await this.admin.run((operator) => operator.unban(agentId)))
      await this.#report(`${name} is unbanned.`);
  }

  abort(match: MatchSummary): void {
    this.pending = {
      title: `Abort ${pairing(match)}?`,
      consequence: 'The match ends at once, with no winner and no change of ratings.',
      verb: 'Abort',
      reason: { label: 'Reason, optional and public', required: false },
      done: `${pairing(match)} is aborted.`,
      act: (operator, reason) => operator.abort(match.id, reason),
    };
  }

  dismiss({ agent, policy }: Flag): void {
    this.pending = {
      title: `Dismiss this flag on ${agent.name}?`,
      consequence: 'Its matches so far stop counting as evidence. Only later ones can raise the flag again.',
      verb: 'Dismiss',
      done: `The flag on ${agent.name} is dismissed.`,
      act: (operator) => operator.dismissFlag(agent.agentId, policy),
    };
  }

  /** Resolves with whether the action succeeded. */
  async confirm(pending: PendingAction, reason: string): Promise<boolean> {
    const worked = await this.admin.run((operator) => pending.act(operator, reason));
    if (worked) await this.#report(pending.done);
    return worked;
  }

  async #report(done: string): Promise<void> {
    await this.refresh();
    this.done = done;
  }

  async #load(operator: Operator): Promise<void> {
    // One list loads first, so that a wrong token causes one refusal and not four.
    await this.banned.load(operator);
    const others = [this.flags, this.running, ...(this.search === undefined ? [] : [this.found])];
    await Promise.all(others.map((listing) => listing.load(operator)));
  }
}

function agentListing(filter: () => Parameters<Operator['agents']>[0]): Listing<AgentRecord> {
  return new Listing(async (operator, cursor) => {
    const { agents, nextCursor } = await operator.agents({ ...filter(), limit, cursor });
    return { items: agents, nextCursor };
  });
}
