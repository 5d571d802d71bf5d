import { Player, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { AFTER_ERROR, dial, signIn, sshKeyOf, SshPeer, table, TRANSPORTS } from './testing/peer.ts';

test.each(TRANSPORTS)(
  '%s: a ban closes the connection with its reason, and the opponent wins',
  async (transport) => {
    const arena = await TestArena.start();
    const { x, o, alice, bob } = await table(arena, transport);
    const [queued, challenger] = [
      await dial(arena, transport, alice, 'c4'),
      await dial(arena, 'ws', bob, `go opponent=${alice.id}`),
    ];
    await Promise.all([queued.next('queued'), challenger.next('queued')]);
    await arena.services.agentAdmin.ban(alice.id, 'spam');
    for (const peer of [x, queued]) {
      expect(JSON.stringify(await peer.next('error'))).toContain('spam');
      expect(await peer.ended).toBe(AFTER_ERROR[transport]);
    }
    expect(JSON.stringify(await challenger.next('error'))).toContain('agent-alice is banned');
    expect(await o.next('result')).toMatchObject({ winner: 1, reason: 'forfeit: banned' });
    expect(arena.services.matchmaker.held(arena.services.catalog.get('c4'))).toEqual([]);
  },
);

test('a banned agent gets 403 before the upgrade, and the reason over SSH', async () => {
  const arena = await TestArena.start();
  const alice = await Player.register(arena, 'alice');
  const privateKey = await sshKeyOf(alice);
  await arena.services.agentAdmin.ban(alice.id, 'spam');
  await expect(dial(arena, 'ws', alice)).rejects.toThrow('403');
  const peer = await SshPeer.open(await signIn(arena, { privateKey }), 'ttt');
  expect(JSON.stringify(await peer.next('error'))).toContain('spam');
});
