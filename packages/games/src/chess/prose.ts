import { caption, diagram, type BoardView, type Prose } from '@agent-arena/rules';
import { Chess } from 'chess.js';
import type { ChessSight } from './board.ts';

export const prose: Prose<ChessSight & BoardView> = {
  draw: ({ board, fen, check, ending, moves }) =>
    [
      diagram(board, [...'abcdefgh'], [...'87654321']),
      `White's pieces are in capitals. ${caption(['White', 'Black'], moves)}`,
      `FEN: ${fen}`,
      ...(ending ? [`Ended by ${ending}.`] : check ? [`The king on ${check} is in check.`] : []),
    ].join('\n'),

  /** Also takes "e2-e4", and standard algebraic notation. */
  read(answer, { fen, legal }) {
    if (typeof answer !== 'string') return undefined;
    const squeezed = answer.toLowerCase().replace(/[-\s=+#x]/g, '');
    if (legal.includes(squeezed)) return squeezed;
    const bare = (san: string): string => san.replace(/[+#=!?]/g, '').replaceAll('0', 'O');
    return new Chess(fen).moves({ verbose: true }).find(({ san }) => bare(san) === bare(answer))?.lan;
  },
};
