import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Inbox, Player, Program, scratchFolder, serveArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { WebSocket } from 'ws';

const move = (cell) => JSON.stringify({ type: 'move', move: cell });

test.each(['ed25519', 'ecdsa', 'rsa'])(
  'OpenSSH, with an %s key and piped moves, beats a WebSocket agent',
  async (type) => {
    const folder = scratchFolder();
    const key = join(folder, 'key');
    expect(await new Program('ssh-keygen', ['-q', '-t', type, '-N', '', '-f', key]).exited).toBe(0);
    const arena = await serveArena();
    const [alice, bob] = [await Player.register(arena, 'alice'), await Player.register(arena, 'bob')];
    await alice.ok('POST', '/api/agents/me/ssh-keys', { publicKey: readFileSync(`${key}.pub`, 'utf8') });

    const options = [
      'BatchMode=yes',
      'IdentityAgent=none',
      'IdentitiesOnly=yes',
      'StrictHostKeyChecking=accept-new',
      `UserKnownHostsFile=${join(folder, 'known-hosts')}`,
    ].map((option) => `-o${option}`);
    const ssh = new Program('ssh', [
      '-F',
      'none',
      '-i',
      key,
      `-p${arena.sshPort}`,
      ...options,
      'game@127.0.0.1',
      'ttt',
    ]);
    ssh.child.stdin.end(['0', '1', '2'].map(move).join('\n'));
    await ssh.prints(/"queued"/);

    const socket = new WebSocket(`${arena.url.replace('http', 'ws')}/play?game=ttt&token=${bob.key}`);
    const inbox = new Inbox();
    socket.addEventListener('message', ({ data }) => {
      const message = JSON.parse(data);
      inbox.put(message);
      if (message.yourTurn) socket.send(move(message.observation.legal.at(-1)));
    });
    await once(socket, 'close');

    expect(inbox.all.at(-1)).toMatchObject({ type: 'result', outcome: 'loss', rating: 1484 });
    expect(await ssh.exited).toBe(0);
    expect(JSON.parse(ssh.stdout.trim().split('\n').at(-1))).toMatchObject({ outcome: 'win', rating: 1516 });
    expect(arena.program.stdout + arena.program.stderr).not.toContain(bob.key);
  },
);
