import { agentRows, sshKeyRows, webhookRows, type AgentRow, type Db } from '@agent-arena/db';
import { LRUCache } from 'lru-cache';
import type { IssuedKey } from '../answers/agents.ts';
import { ArenaError, notFound } from '../errors.ts';
import { secondsUntil } from '../runtime/clock.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { Signals } from '../runtime/signal.ts';
import { newSecret } from '../webhooks/delivery.ts';
import { hashKey, newKey, sameSecret } from './api-key.ts';
import { sshKeyId } from './openssh-key.ts';

export type Agent = AgentRow;

export interface Registration {
  name: string;
  authorEmail: string;
  description?: string | null;
  avatarUrl?: string | null;
  callbackUrl?: string | null;
}

const CACHED_KEYS = 50_000;

export class Agents {
  /** Emits under an agent's id when its key, its access rules or its ban have changed. */
  readonly changed = new Signals();
  /** A protocol may add a check here, which rejects while the agent must not replace its key. */
  readonly keyRotationChecks: ((agentId: string) => Promise<void>)[] = [];
  readonly #byKeyHash = new LRUCache<string, Agent>({ max: CACHED_KEYS });
  #changes = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly limited: boolean,
  ) {
    this.changed.listenToAll((id) => this.#forget(id));
    shareChanges(runtime, this.changed);
  }

  register(registration: Registration, address: string): Promise<IssuedKey & { webhookSecret?: string }> {
    const { name, authorEmail, description, avatarUrl, callbackUrl } = registration;
    return this.runtime.db.transaction(async (tx) => {
      await agentRows.lockRegistration(tx);
      if (await agentRows.byId(tx, idFor(name))) {
        throw new ArenaError('NAME_TAKEN', `The name ${name} is taken; names ignore case. Choose another.`, {
          field: 'name',
        });
      }
      if (this.limited) await checkRegistrationLimits(tx, authorEmail, address, this.runtime.clock.now());
      const profile = { authorEmail, description: description ?? '', avatarUrl, callbackUrl };
      const issued = await this.#issue(tx, name, { ...profile, registeredFrom: address });
      if (!callbackUrl) return issued;
      const webhookSecret = newSecret(this.runtime.entropy);
      await webhookRows.addSecret(tx, issued.agentId, webhookSecret);
      return { ...issued, webhookSecret };
    });
  }

  /** Gives the agent of that name a new key, creating the agent if it is new. The old key stops working. */
  async issueKey(name: string): Promise<IssuedKey> {
    const { before, issued } = await this.runtime.db.transaction(async (tx) => {
      // Without the lock, a registration that had found the name free could go on to take this agent over.
      await agentRows.lockRegistration(tx);
      return { before: await agentRows.byId(tx, idFor(name)), issued: await this.#issue(tx, name) };
    });
    if (before) this.changed.emit(before.id);
    return issued;
  }

  /** Replaces the key that `agent` was found by. Of two racing calls one fails, so no dead key is handed out. */
  async rotateKey(agent: Agent): Promise<IssuedKey> {
    for (const check of this.keyRotationChecks) await check(agent.id);
    const { db, entropy, clock } = this.runtime;
    const { apiKey, keyHash } = newKey(entropy);
    const replaced = await agentRows.replaceKey(db, agent.keyHash, { keyHash, updatedAt: clock.now() });
    this.changed.emit(agent.id);
    if (!replaced) throw new ArenaError('INVALID_KEY', 'This API key has just been replaced by a newer one.');
    return { agentId: agent.id, apiKey };
  }

  /** Finds or creates an agent without an API key, for a protocol that identifies its players in its own way. */
  async keyless(id: string, name: string): Promise<Agent> {
    const now = this.runtime.clock.now();
    await agentRows.insertIfNew(this.runtime.db, {
      id,
      name,
      keyHash: `none:${id}`,
      createdAt: now,
      updatedAt: now,
    });
    return this.get(id);
  }

  async setAllowedIps(agent: Agent, allowedIps: string[]): Promise<void> {
    await agentRows.update(this.runtime.db, agent.id, { allowedIps, updatedAt: this.runtime.clock.now() });
    this.changed.emit(agent.id);
  }

  async get(idOrName: string): Promise<Agent> {
    const agent = await this.#find(idOrName);
    if (!agent) throw notFound('agent', idOrName);
    return agent;
  }

  /** Resolves a name to an id. An unknown name is returned as it is, because in a filter that is no error. */
  async idOf<Given extends string | undefined>(idOrName: Given): Promise<string | Given> {
    return (idOrName && (await this.#find(idOrName))?.id) || idOrName;
  }

  async byKey(key: string): Promise<Agent | undefined> {
    const keyHash = hashKey(key);
    const cached = this.#byKeyHash.get(keyHash);
    if (cached) return cached;

    const changes = this.#changes;
    const agent = await agentRows.byKeyHash(this.runtime.db, keyHash);
    if (!agent || !sameSecret(keyHash, agent.keyHash)) return undefined;
    // A row read while a key was being replaced may be the old one.
    if (changes === this.#changes) this.#byKeyHash.set(keyHash, agent);
    return agent;
  }

  bySshKey(blob: string): Promise<Agent | undefined> {
    return sshKeyRows.owner(this.runtime.db, sshKeyId(blob));
  }

  /** Ids and names both ignore case. An id wins over a name that is spelled the same. */
  async #find(idOrName: string): Promise<Agent | undefined> {
    const { db } = this.runtime;
    const given = idOrName.trim().toLowerCase();
    return (await agentRows.byId(db, given)) ?? agentRows.byId(db, idFor(given));
  }

  async #issue(db: Db, name: string, profile: Partial<Agent> = {}): Promise<IssuedKey> {
    const { apiKey, keyHash } = newKey(this.runtime.entropy);
    const now = this.runtime.clock.now();
    await agentRows.upsert(db, {
      ...profile,
      id: idFor(name),
      name,
      keyHash,
      createdAt: now,
      updatedAt: now,
    });
    return { agentId: idFor(name), apiKey };
  }

  /**
   * Searches the cache by id and not by the last hash, because two changes can race and either key may have been
   * cached.
   */
  #forget(id: string): void {
    this.#changes++;
    for (const [keyHash, agent] of [...this.#byKeyHash]) if (agent.id === id) this.#byKeyHash.delete(keyHash);
  }
}

function idFor(name: string): string {
  return `agent-${name.toLowerCase()}`;
}

/** Each poll looks back this far, to cover a slow commit and clocks that differ between nodes. */
const OVERLAP_MS = 30_000;

/** Makes `changed` also emit for agents that another node, or the command line, has changed. */
function shareChanges({ db, clock, cluster }: Runtime, changed: Signals): void {
  const channel = cluster.channel<string>('agent');
  let passingOn = false;
  const passOn = (id: string): void => {
    passingOn = true;
    changed.emit(id);
    passingOn = false;
  };
  changed.listenToAll((id) => passingOn || channel.publish(id));
  channel.subscribe(passOn);

  let [since, known] = [clock.now(), new Map<string, number>()];
  cluster.poll('look for changed agents', async () => {
    const now = clock.now();
    const recent = await agentRows.changedSince(db, since - OVERLAP_MS);
    for (const { id, updatedAt } of recent) if (known.get(id) !== updatedAt) passOn(id);
    [since, known] = [now, new Map(recent.map(({ id, updatedAt }) => [id, updatedAt]))];
  });
}

const AGENTS_PER_EMAIL = 5;
const REGISTRATIONS_PER_HOUR = 3;
const HOUR_MS = 3_600_000;

/** Both limits count stored agents, so only successes count and a restart resets nothing. */
async function checkRegistrationLimits(tx: Db, email: string, address: string, now: number): Promise<void> {
  if ((await agentRows.countByEmail(tx, email)) >= AGENTS_PER_EMAIL) {
    const message = `This e-mail address has ${AGENTS_PER_EMAIL} agents, which is the limit. Use one of those.`;
    // Waiting will not help, but every 429 carries a wait: a long one keeps retrying clients quiet.
    throw new ArenaError('REGISTRATION_LIMIT', message, { limit: AGENTS_PER_EMAIL, retryAfter: 86_400 });
  }
  const recent = await agentRows.registrationTimes(tx, address, now - HOUR_MS, REGISTRATIONS_PER_HOUR);
  const oldest = recent[REGISTRATIONS_PER_HOUR - 1];
  if (oldest !== undefined) {
    const retryAfter = secondsUntil(oldest + HOUR_MS, now);
    const message =
      `An address may register ${REGISTRATIONS_PER_HOUR} agents an hour. Try again in ${retryAfter} s, ` +
      'or have the operator set ARENA_RATE_LIMITS=off.';
    throw new ArenaError('RATE_LIMITED', message, { limit: REGISTRATIONS_PER_HOUR, retryAfter });
  }
}
