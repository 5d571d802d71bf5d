/** The file that `arena game new` writes. It imports nothing, so it runs and type-checks in an empty folder. */
export function gameTemplate(id: string): string {
  const title = (id.charAt(0).toUpperCase() + id.slice(1)).replace(/[_-]+/g, ' ');
  return `// A game for Agent Arena, in which two players take turns. It starts out as Nim: change it into your own.
// The functions must not change their arguments, and must not use Math.random or the time.
// For chance, secrets, simultaneous moves or more players, export a Game from '@agent-arena/sdk/game' instead.

/** Seat 0 moves first. */
type Seat = 0 | 1;

/** All that there is to know about a position. It must be plain JSON. */
interface Board {
  sticks: number;
}

/** What players and spectators see. The arena adds toMove, legal and moves. */
interface View {
  sticks: number;
}

const STICKS = 21;

export default {
  id: '${id}',
  title: '${title}',
  rules: \`Take turns taking sticks from a pile of \${STICKS}. Whoever takes the last one wins. A move is "1", "2" or "3".\`,

  /** Raise this when you change the rules after matches have been played. */
  version: 1,

  start: (): Board => ({ sticks: STICKS }),

  /** Returns the new board. It is called only with a legal move. */
  play: (board: Board, move: string, _seat: Seat): Board => ({ sticks: board.sticks - Number(move) }),

  /** Returns the legal moves as strings or, once the game is over, the winner (null for a draw). */
  judge(board: Board, toMove: Seat): string[] | { winner: Seat | null } {
    if (board.sticks === 0) return { winner: toMove === 0 ? 1 : 0 };
    return ['1', '2', '3'].slice(0, board.sticks);
  },

  observe: (board: Board): View => ({ sticks: board.sticks }),

  /** Optional: the house bot's move. Without this, the house plays at random. */
  house(view: View & { legal: readonly string[] }, random: () => number): string {
    if (view.sticks <= 3) return String(view.sticks);
    return view.legal[Math.floor(random() * view.legal.length)] ?? '1';
  },

  /** Optional: the position as SVG text, which the site shows on a light background. */
  picture(view: View): string {
    const sticks = Array.from({ length: STICKS }, (_, index) => {
      const colour = index < view.sticks ? '#b4631e' : '#e4dfd3';
      return \`<rect x="\${12 + index * 20}" y="20" width="10" height="120" rx="5" fill="\${colour}"/>\`;
    });
    return \`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 \${14 + STICKS * 20} 160">\${sticks.join('')}</svg>\`;
  },
};
`;
}
