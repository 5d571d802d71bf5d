interface Manner {
  sides: readonly [string, string];
  /** How a person makes a move. */
  hint: string;
}

const KEYS = 'By keyboard, use the arrow keys and Enter.';
const GO: Manner = { sides: ['Black', 'White'], hint: `Pick a point to place a stone, or pass. ${KEYS}` };
const MANNERS: Record<string, Manner> = {
  rps: { sides: ['Left', 'Right'], hint: 'Pick a hand. It is sealed and revealed for you.' },
  ttt: { sides: ['X', 'O'], hint: `Pick an empty cell. ${KEYS}` },
  c4: { sides: ['Orange', 'Blue'], hint: `Pick a column to drop a disc. ${KEYS}` },
  chess: { sides: ['White', 'Black'], hint: `Pick a piece, then its square. ${KEYS}` },
  mana: {
    sides: ['Orange', 'Blue'],
    hint: 'Pick a unit that has not fought. It is sealed and revealed for you.',
  },
  go: GO,
  go19: GO,
};

export function mannerOf(game: string): Manner {
  return MANNERS[game] ?? { sides: ['First', 'Second'], hint: 'Pick one of the moves under the position.' };
}
