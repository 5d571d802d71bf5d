import { LRUCache } from 'lru-cache';
import { ArenaError, Penalty } from '../errors.ts';
import { banOf, banRefusal, type Bans } from '../moderation/bans.ts';
import type { Cancel } from '../runtime/clock.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { canonicalAddress } from './addresses.ts';
import type { Agent, Agents } from './agents.ts';
import { KEY_PREFIX, sameSecret } from './api-key.ts';
import { RateLimit } from './rate-limit.ts';

/** Who is calling, in a form that every gateway can supply. */
export interface Caller {
  key?: string;
  /** An SSH public key, in wire form as base64, which stands in for `key`. The gateway has checked its signature. */
  sshKey?: string;
  adminToken?: string;
  address: string;
  /** The call comes from the site's own rendering, which no limit applies to. */
  internal?: boolean;
  /** The call opens a subscription on a WebSocket. A client that reconnects opens all of its own at once. */
  subscribing?: boolean;
}

export interface AuthSettings {
  rateLimits: boolean;
  adminToken: string;
}

const REQUESTS_PER_KEY = 10;
const REQUESTS_PER_ADDRESS = 30;
const REQUESTS_PER_CLASS = 500;
const STREAMS_PER_CALLER = 256;
/** Enough to reconnect three times with every stream open. Further subscriptions count as ordinary requests. */
const SUBSCRIPTIONS = { limit: 4 * STREAMS_PER_CALLER, windowMs: 30_000 };
const REMEMBERED_ANSWERS = 100_000;

/** Checks keys, bans, allowed addresses and limits, in the same way for every gateway. */
export class Auth {
  readonly #perKey: RateLimit;
  readonly #perAddress: RateLimit;
  readonly #perClass: RateLimit;
  readonly #subscriptions: RateLimit;
  readonly #answered = new LRUCache<string, true>({ maxSize: REMEMBERED_ANSWERS, sizeCalculation: () => 1 });
  readonly #streams = new Map<string, number>();

  constructor(
    private readonly runtime: Runtime,
    private readonly agents: Agents,
    private readonly bans: Bans,
    private readonly settings: AuthSettings,
  ) {
    this.#perKey = new RateLimit(runtime.clock, REQUESTS_PER_KEY, 'A key');
    this.#perClass = new RateLimit(runtime.clock, REQUESTS_PER_CLASS, 'An address');
    this.#perAddress = new RateLimit(runtime.clock, REQUESTS_PER_ADDRESS, 'An address without a key');
    this.#subscriptions = new RateLimit(
      runtime.clock,
      SUBSCRIPTIONS.limit,
      'A caller',
      SUBSCRIPTIONS.windowMs,
    );
  }

  /** Admits a call that anybody may make. A key is optional, but one that is sent must be valid. */
  async anybody(caller: Caller): Promise<Agent | null> {
    if (caller.key) return this.agent(caller);
    await this.#chargeAdmitted(caller, null);
    return null;
  }

  async agent(caller: Caller, evenIfBanned = false): Promise<Agent> {
    const agent = await this.#identify(caller, evenIfBanned);
    // This node may have missed the message about an unban, so the agent's row decides.
    if (agent.bannedAt === null && this.bans.has(agent.id)) this.agents.changed.emit(agent.id);
    await this.#chargeAdmitted(caller, agent);
    return agent;
  }

  /** A move that is due is never throttled, so only what `play` refuses, or reports as a repeat, counts. */
  async player<T>(caller: Caller, play: (agent: Agent) => Promise<T>): Promise<T> {
    const agent = await this.#identify(caller);
    try {
      return await play(agent);
    } catch (error) {
      if (error instanceof ArenaError && !(error instanceof Penalty)) await this.#charge(caller, agent);
      throw error;
    }
  }

  /** Counts a player's call that changed nothing, such as a move that was stored already. */
  repeated(caller: Caller, agent: Agent): Promise<void> {
    return this.#charge(caller, agent);
  }

  /**
   * Reading each turn, and the result, is free the first time and counted after that. `turn` is null for the result.
   */
  async told(caller: Caller, agent: Agent, matchId: string, turn: number | null): Promise<void> {
    if (!this.settings.rateLimits) return;
    const answer = `${agent.id} ${matchId} ${turn}`;
    if (this.#answered.get(answer)) await this.repeated(caller, agent);
    else this.#answered.set(answer, true);
  }

  /** Applies the generous limit for protocols without keys, where a whole class calls from one address. */
  async classroom({ address }: Caller): Promise<void> {
    if (this.settings.rateLimits) await this.#perClass.charge(address, this.runtime.cluster.bus);
  }

  operator(caller: Caller): void {
    if (sameSecret(caller.adminToken?.trim() ?? '', this.settings.adminToken)) return;
    // This counts on this node alone so that it can be synchronous. If it returned a promise, a forgotten `await`
    // would let anybody in.
    if (this.settings.rateLimits) this.#perAddress.chargeHere(caller.address);
    const message =
      'Send the admin token as X-Admin-Token or as a bearer token. It is ARENA_ADMIN_TOKEN, or the file admin-token in the data folder.';
    throw new ArenaError('INVALID_ADMIN_TOKEN', message);
  }

  /** Counts an open stream until the returned function is called. `revoke` is called once if its key stops working, or its agent is banned. */
  holdStream(caller: Caller, agent: Agent | null, revoke: (reason: ArenaError) => void): Cancel {
    // A ban may have come since the caller was let in.
    if (agent) this.bans.refuse(agent.id);
    const holder = agent?.id ?? caller.address;
    const open = this.#streams.get(holder) ?? 0;
    if (this.settings.rateLimits && open >= STREAMS_PER_CALLER) {
      const message = `One caller may hold ${STREAMS_PER_CALLER} streams open. Close one first.`;
      throw new ArenaError('TOO_MANY_STREAMS', message, { limit: STREAMS_PER_CALLER, retryAfter: 1 });
    }
    this.#streams.set(holder, open + 1);

    let revoked = false;
    const end = (reason: ArenaError): void => {
      if (revoked) return;
      revoked = true;
      revoke(reason);
    };
    const recheck = (): Promise<unknown> =>
      this.#identify(caller).catch((error: unknown) => {
        if (!(error instanceof ArenaError)) throw error;
        end(error);
      });
    const stopListening =
      agent &&
      this.agents.changed.listen(agent.id, () => void this.runtime.background.run('recheck a key', recheck));
    // This runs before the ban's other consequences, so that the stream's last message gives the reason.
    const stopAwaitingBan = agent && this.bans.imposed.listen(agent.id, (ban) => end(banRefusal(ban)));

    return () => {
      stopListening?.();
      stopAwaitingBan?.();
      const left = (this.#streams.get(holder) ?? 1) - 1;
      if (left > 0) this.#streams.set(holder, left);
      else this.#streams.delete(holder);
    };
  }

  async #identify(caller: Caller, evenIfBanned = false): Promise<Agent> {
    const [key, sshKey] = [caller.key?.trim(), caller.sshKey];
    const agent = await (sshKey ? this.agents.bySshKey(sshKey) : key ? this.agents.byKey(key) : undefined);
    if (agent && isAllowed(agent, caller.address)) {
      const ban = banOf(agent);
      if (!ban || evenIfBanned) return agent;
      await this.#charge(caller, agent);
      throw banRefusal(ban);
    }
    await this.#charge(caller, null);
    if (!key && !sshKey) {
      const message =
        'Send your API key, which begins with ak_live_, in the x-agent-key header or as a bearer token.';
      throw new ArenaError('MISSING_KEY', message);
    }
    if (!agent) {
      const message =
        key && !key.startsWith(KEY_PREFIX)
          ? `A key begins with ${KEY_PREFIX}. Send it alone, with no quotes and no word before it.`
          : 'This key is unknown here, or was replaced by a newer one.';
      throw new ArenaError('INVALID_KEY', message);
    }
    throw new ArenaError('IP_NOT_ALLOWED', `${caller.address} is not among this agent's allowedIps.`);
  }

  #chargeAdmitted(caller: Caller, agent: Agent | null): Promise<void> {
    if (!caller.subscribing || !this.settings.rateLimits) return this.#charge(caller, agent);
    const { bus } = this.runtime.cluster;
    return this.#subscriptions
      .charge(agent?.id ?? caller.address, bus)
      .catch(() => this.#charge(caller, agent));
  }

  async #charge(caller: Caller, agent: Agent | null): Promise<void> {
    if (!this.settings.rateLimits || caller.internal) return;
    const limit = agent ? this.#perKey : this.#perAddress;
    await limit.charge(agent?.id ?? caller.address, this.runtime.cluster.bus);
  }
}

function isAllowed({ allowedIps }: Agent, address: string): boolean {
  return allowedIps.length === 0 || allowedIps.some((allowed) => canonicalAddress(allowed) === address);
}
