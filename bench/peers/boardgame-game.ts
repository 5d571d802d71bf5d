import type { Game } from 'boardgame.io';
import type { Mark } from '../../packages/rules/src/board/marks.ts';
import { CELLS, freeCells, winningLine } from '../../packages/games/src/ttt/grid.ts';

interface Position {
  board: Mark[];
  legal: string[];
  moves: string[];
}

export const game: Game<Position> = {
  name: 'ttt',
  minPlayers: 2,
  maxPlayers: 2,
  disableUndo: true,
  setup: () => ({ board: CELLS.map(() => '.'), legal: [...CELLS], moves: [] }),
  turn: { minMoves: 1, maxMoves: 1 },
  moves: {
    mark({ G, playerID }, cell: unknown) {
      if (typeof cell !== 'string' || !G.legal.includes(cell)) return 'INVALID_MOVE';
      const board = G.board.with(Number(cell), playerID === '0' ? 'X' : 'O');
      return { board, legal: freeCells(board), moves: [...G.moves, cell] };
    },
  },
  endIf({ G, ctx }) {
    if (winningLine(G.board)) return { winner: ctx.currentPlayer };
    return G.legal.length === 0 ? { draw: true } : undefined;
  },
};
