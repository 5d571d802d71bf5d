/** A FEN's 8 rows of 8, rank 8 first, with "." for an empty square. */
export function rowsOf(fen: string): string[][] {
  return fen
    .slice(0, fen.indexOf(' '))
    .replace(/\d/g, (run) => '.'.repeat(Number(run)))
    .split('/')
    .map((row) => [...row]);
}

/** A UCI token as chess.js takes it. */
export function parseUci(move: string): { from: string; to: string; promotion?: string } {
  return { from: move.slice(0, 2), to: move.slice(2, 4), promotion: move[4] };
}
