import { parentPort } from 'node:worker_threads';
import { games } from '@agent-arena/games';
import { houseMove, type HouseQuestion } from '@agent-arena/rules';

parentPort?.on('message', ({ gameId, question }: { gameId: string; question: HouseQuestion }) => {
  const game = games.get(gameId);
  if (!game) throw new Error(`There is no game ${gameId}`);
  parentPort?.postMessage(houseMove(game, question));
});
