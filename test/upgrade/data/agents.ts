// Agents and their credentials: API keys, an SSH key, a replaced key and a ban.
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import ssh2 from 'ssh2';
import { expect } from 'vitest';
import type { Json } from '../harness.ts';
import type { HeaderMap, Server } from '../server.ts';
import type { Read, Stored } from './answers.ts';

export interface Agent {
  id: string;
  key: string;
  headers: HeaderMap;
}

export async function register(server: Server, name: string): Promise<Agent> {
  const profile = { name, authorEmail: `${name}@example.com`, description: `${name} joue à tout 🎲` };
  const { agentId, apiKey } = await server.post('/api/agents', profile);
  return { id: agentId, key: apiKey, headers: { 'x-agent-key': apiKey } };
}

/** Signs the agent in with the released SDK. */
export function connect(sdk: Json, { url }: Server, { key }: Agent): Promise<Json> {
  return sdk.connect({ url, key, onNotice: () => undefined });
}

export function readsOf({ id, headers }: Agent): Read[] {
  const own = ['', '/stats', '/matches', '/ssh-keys', '/webhook'];
  // The game is named, because the default is the most played one, and a tie may fall either way.
  return [[`/api/agents/${id}?game=rps`], ...own.map((path): Read => [`/api/agents/me${path}`, headers])];
}

export async function storeCredentials(release: Server, admin: HeaderMap): Promise<Stored> {
  const first = await register(release, 'keyholder');
  const { apiKey } = await release.post('/api/agents/me/rotate-key', {}, first.headers);
  const agent = { ...first, key: apiKey, headers: { 'x-agent-key': apiKey } };
  await release.call('PUT', '/api/agents/me/settings', agent.headers, { restBetweenSec: 77 });

  const sshKey = ssh2.utils.generateKeyPairSync('ecdsa', { bits: 256 });
  await release.post('/api/agents/me/ssh-keys', { publicKey: sshKey.public }, agent.headers);
  const hostKey = await playOverSsh(release, sshKey.private);

  const banned = await register(release, 'cheat');
  await release.post(`/api/admin/agents/${banned.id}/ban`, { reason: 'Collusion' }, admin);

  return {
    reads: [...readsOf(agent), ['/api/agents/me', banned.headers], ['/api/admin/agents', admin]],
    async resume(today) {
      const join = async ({ headers }: Agent): Promise<Json> =>
        (await today.send('POST', '/api/games/ttt/join', headers, { opponent: 'house' })).json();
      expect(await join(first), 'the replaced key').toMatchObject({ error: 'INVALID_KEY' });
      expect(await join(banned), 'the ban').toMatchObject({
        error: 'BANNED',
        details: { reason: 'Collusion' },
      });
      expect(await playOverSsh(today, sshKey.private), 'the SSH host key').toBe(hostKey);
    },
  };
}

/** Resigns a match against the house. Resolves with the server's host key. */
async function playOverSsh({ sshPort }: Server, privateKey: string): Promise<string> {
  let hostKey = '';
  const client = new ssh2.Client().connect({
    host: '127.0.0.1',
    port: sshPort,
    username: 'game',
    privateKey,
    readyTimeout: 60_000,
    hostVerifier: (key: Buffer) => Boolean((hostKey = key.toString('base64'))),
  });
  try {
    await once(client, 'ready').catch((cause: unknown) => {
      throw new Error('The registered SSH key did not sign in.', { cause });
    });
    client.on('error', () => undefined);
    const exec = promisify<string, ssh2.ClientChannel>(client.exec.bind(client));
    const channel = await exec('ttt opponent=house');
    channel.write('{"type":"move","move":"resign"}\n');
    const lastLine = (await text(channel)).trim().split('\n').at(-1) ?? '';
    expect(JSON.parse(lastLine), 'the match over SSH').toMatchObject({ type: 'result', outcome: 'loss' });
    return hostKey;
  } finally {
    client.end();
  }
}
