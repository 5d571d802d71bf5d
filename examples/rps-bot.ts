// Plays one ranked match of rock-paper-scissors:  npx tsx examples/rps-bot.ts [name]
// Set ARENA_URL to play on an arena other than http://localhost:3000.
import { connect, type Hand } from '@agent-arena/sdk';

const COUNTER: Record<Hand, Hand> = { ROCK: 'PAPER', PAPER: 'SCISSORS', SCISSORS: 'ROCK' };

const arena = await connect({
  name: process.argv[2] ?? 'typescript-bot',
  email: 'typescript-bot@example.com',
});

// Bets that the opponent repeats its last move.
const result = await arena.play('rps', ({ view }) => {
  const last = view.history.at(-1)?.opponentMove;
  return last ? { move: COUNTER[last], prediction: last } : 'PAPER';
});

console.log(`${result.verdict ?? result.reason}. Rating: ${result.elo}`);
