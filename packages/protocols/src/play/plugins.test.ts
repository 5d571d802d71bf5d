import { games } from '@agent-arena/games';
import { guarded, register, z } from '@agent-arena/rules';
import { Player, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { dial, TRANSPORTS } from './testing/peer.ts';

const BIDS = ['1', '2', 'resign'];

/** Both seats bid at once, and the second wins. Its outcome never gives a reason. */
const bid = {
  id: 'bid',
  title: 'Bid',
  rules: 'Bid in secret.',
  seats: { min: 2, max: 2 },
  moveSchema: z.enum(BIDS),
  options: () => ({}),
  setup: () => ({ bids: [null, null], quitter: null }),
  toAct: ({ bids }) => [0, 1].filter((seat) => !bids[seat]),
  clock: () => ({ key: 0, seconds: 9 }),
  legal: () => BIDS,
  move: (state, seat, move) => ({ state: { ...state, bids: state.bids.with(seat, move) } }),
  expire: (state) => ({ ...state, quitter: 0 }),
  forfeit: (state, quitter) => ({ ...state, quitter }),
  outcome: ({ bids, quitter }) =>
    quitter === null && bids.includes(null)
      ? null
      : { verdicts: quitter ? ['WIN', 'LOSE'] : ['LOSE', 'WIN'] },
  view: ({ bids }, seat) => ({ mine: bids[seat] ?? null }),
};

test.each(TRANSPORTS)(
  '%s: a plugin that is no board game lists its moves, and explains a forfeit',
  async (via) => {
    const arena = await TestArena.start({}, { catalog: register(games, [bid], guarded) });
    const alice = await Player.register(arena, 'alice');
    async function resultOf(move) {
      const peer = await dial(arena, via, alice, 'bid opponent=house');
      expect(await peer.next('state')).toMatchObject({ legal: BIDS, yourTurn: true });
      peer.move(move);
      return peer.next('result');
    }

    expect((await resultOf(2)).observation).toEqual({ mine: '2' });
    expect((await resultOf('resign')).observation).toEqual({ mine: 'resign' });
    expect(await resultOf('9')).toMatchObject({ outcome: 'loss', reason: 'forfeit: illegal move' });
  },
);
