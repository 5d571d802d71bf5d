import { agentRows, sshKeyRows, type SshKeyRow } from '@agent-arena/db';
import type { SshKey } from '../answers/agents.ts';
import { ArenaError, notFound } from '../errors.ts';
import { iso } from '../runtime/clock.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Agents } from './agents.ts';
import { parsePublicKey, sshKeyId } from './openssh-key.ts';

const KEYS_PER_AGENT = 10;

export class SshKeys {
  constructor(
    private readonly runtime: Runtime,
    private readonly agents: Agents,
  ) {}

  /** Adding a key that the agent has already is harmless. */
  async add(agentId: string, text: string): Promise<SshKey> {
    const { db, clock } = this.runtime;
    const { type, blob, comment } = parsePublicKey(text);
    const row = {
      id: sshKeyId(blob),
      agentId,
      publicKey: `${type} ${blob}`,
      comment,
      createdAt: clock.now(),
    };
    const others = (await sshKeyRows.ofAgent(db, agentId)).filter(({ id }) => id !== row.id);
    if (others.length >= KEYS_PER_AGENT) {
      const message = `An agent may have ${KEYS_PER_AGENT} SSH keys. Remove one first.`;
      throw new ArenaError('BAD_REQUEST', message, { limit: KEYS_PER_AGENT });
    }
    const stored = await sshKeyRows.add(db, row);
    if (stored?.agentId !== agentId)
      throw new ArenaError('KEY_TAKEN', 'Another agent has this SSH key. Make a new one.');
    return present(stored);
  }

  async list(agentId: string): Promise<SshKey[]> {
    return (await sshKeyRows.ofAgent(this.runtime.db, agentId)).map(present);
  }

  /** Removes the key named by its id, fingerprint or text; with no name, all of them. Returns those left. */
  async remove(agentId: string, name?: string): Promise<SshKey[]> {
    const named = (key: SshKey): boolean =>
      !name || name === key.id || name === key.fingerprint || name.trim().startsWith(key.publicKey);
    const keys = await this.list(agentId);
    if (name && !keys.some(named)) throw notFound('SSH key of yours named', name);
    await sshKeyRows.remove(
      this.runtime.db,
      keys.filter(named).map(({ id }) => id),
    );
    // Other nodes poll for a new `updatedAt`, in case the message to them is lost.
    await agentRows.update(this.runtime.db, agentId, { updatedAt: this.runtime.clock.now() });
    this.agents.changed.emit(agentId);
    return keys.filter((key) => !named(key));
  }
}

function present({ id, publicKey, comment, createdAt }: SshKeyRow): SshKey {
  const fingerprint = `SHA256:${Buffer.from(id, 'hex').toString('base64').replace(/=+$/, '')}`;
  return { id, fingerprint, publicKey, comment, createdAt: iso(createdAt) };
}
