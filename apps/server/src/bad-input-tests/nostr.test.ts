import { once } from 'node:events';
import { heard, manaArena } from '@agent-arena/protocols/mana/testing';
import { asText, damaged, forAll, garbled, Inbox } from '@agent-arena/testing';
import fc from 'fast-check';
import { encrypt, getConversationKey } from 'nostr-tools/nip44';
import { finalizeEvent } from 'nostr-tools/pure';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';

/** Sends a frame to the relay, and gives its answers up to that of a query that follows. */
async function relayOf({ url }) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/relay`);
  onTestFinished(() => socket.terminate());
  const inbox = new Inbox();
  socket.on('message', (data) => inbox.put(JSON.parse(data))).on('close', () => inbox.end());
  await once(socket, 'open');
  return async (frame) => {
    const from = inbox.all.length;
    for (const text of [frame, '["REQ","last",{"until":1}]']) socket.send(text);
    await inbox.take(([type, id]) => type === 'EOSE' && id === 'last');
    const answers = inbox.all.slice(from);
    expect(JSON.stringify(answers)).not.toContain('"error:');
    return answers;
  };
}

test("the relay's queries", async () => {
  const { arena, ring } = await manaArena();
  const send = await relayOf(arena);
  const { pubkey } = ring.bot;
  const filter = { ids: [pubkey], authors: [pubkey], kinds: [1], '#t': ['a'], since: 1, until: 2, limit: 1 };
  await forAll(
    'relay',
    60,
    garbled(['REQ', 'a', filter], ['CLOSE', 'a']),
    async (frame) => void (await send(frame)),
  );
});

test('the Mana bot, on well-signed events with malformed tags and content', async () => {
  const { arena, ring } = await manaArena();
  const send = await relayOf(arena);
  const [a, b] = await ring.begin('m');
  const c = await ring.fighter();
  const stake = { mana_token_secret: c.token.secret, mana_token_signature: c.token.C, keyset_id: c.token.id };
  const sealed = (text) => encrypt(text || ' ', getConversationKey(c.key, ring.bot.pubkey));
  let stored = 0;

  async function spoil(name, fighter, event, contents) {
    const tags = damaged(event.tags).map((list) => [list].flat().map((tag) => [tag].flat().map(asText)));
    const change = fc.oneof(fc.record({ tags }), fc.record({ content: contents }));
    await forAll(name, 14, change, async (changed) => {
      const { kind, created_at, tags, content } = { ...event, ...changed };
      const signed = finalizeEvent({ kind, created_at, tags, content }, fighter.key);
      const answers = await send(JSON.stringify(['EVENT', signed]));
      stored += answers.filter(([type, , accepted]) => type === 'OK' && accepted).length;
    });
  }
  await spoil('challenge', c, c.challenge('n', a), garbled(stake).map(sealed));
  await spoil('acceptance', c, c.accept('n', a), garbled(stake).map(sealed));
  await spoil('commitment', a, a.commit('m', 1), damaged('').map(asText));
  await ring.send(a.commit('m', 1), b.commit('m', 1));
  await ring.hear('m', 'reveal_request', 1);
  await spoil('reveal', a, a.reveal('m', 1), garbled(JSON.parse(a.reveal('m', 1).content)));
  await spoil('verification', b, b.event('m', [['verification']], '{}'), garbled({ valid: true }));

  expect(stored, 'events that reached the bot').toBeGreaterThan(25);
  await heard(arena, ring);
  await ring.begin('afterwards');
});
