// npx tsx --conditions @agent-arena/source bench/duel.ts
import { catalog } from '@agent-arena/games';
import { pick, seededRandom } from '@agent-arena/rules';
import type { Contender } from '../apps/cli/src/duel/contender.ts';
import { runDuel } from '../apps/cli/src/duel/duel.ts';
import { progressOf } from '../apps/cli/src/duel/report.ts';

const GAMES = 50_000;
const TARGET = 10_000;

// Timed, and given copies, as a bot from a file is. No opening, so the bots make every move.
const random = seededRandom('bench');
const bot: Contender = { name: 'random', choose: ({ legal }) => pick(legal ?? [], random) };
const duel = { game: catalog.ttt, a: bot, b: bot, seed: 'bench', games: GAMES, openings: 0, moveTime: 15 };

const [started, cpuBefore] = [performance.now(), process.cpuUsage()];
const { games, forfeits } = await runDuel(duel, progressOf(duel, console.error));
const byWall = Math.round(games / ((performance.now() - started) / 1e3));
const { user, system } = process.cpuUsage(cpuBefore);
const byCpu = Math.round(games / ((user + system) / 1e6));

if (forfeits.length > 0) throw new Error(`Games were cut short: ${forfeits[0]?.message}`);
console.log(`${games} random tic-tac-toe games: ${byWall} a second by wall time, ${byCpu} by CPU time`);
// A busy machine lowers the first figure, and the collector's threads the second.
if (Math.max(byWall, byCpu) < TARGET) {
  console.error(`That is under the target of ${TARGET}.`);
  process.exitCode = 1;
}
