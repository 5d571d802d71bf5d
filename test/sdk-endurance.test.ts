import { seedDataFolder } from '@agent-arena/db/testing';
import { seededRandom } from '@agent-arena/rules';
import { connect, spectate } from '@agent-arena/sdk';
import { verifyReplay } from '@agent-arena/sdk/replay';
import { faultyProxy, scratchFolder, serveArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

const PAIRS = 10;
const MATCHES = 200;

test('200 matches through a proxy that keeps cutting, and a SIGKILL, end with no forfeit and no doubled move', async () => {
  const env = { ARENA_DATA_DIR: scratchFolder() };
  await seedDataFolder(env.ARENA_DATA_DIR);
  const server = await serveArena(env);
  const random = seededRandom('endurance');
  let [cutting, cuts, finished] = [false, 0, 0];
  const url = await faultyProxy(server.url, () => {
    if (!cutting || random() > 0.04) return 'pass';
    return ++cuts % 2 ? 'cut' : 'pass and cut';
  });

  const signIn = (name) => connect({ url, name, email: 'me@example.com', keyFile: false, onNotice() {} });
  const agents = await Promise.all(Array.from({ length: PAIRS * 2 }, (_, index) => signIn(`bot-${index}`)));
  cutting = true;

  const chosen = new Map();
  function bot({ matchId, view, legal }) {
    const move = legal[Math.floor(random() * legal.length)];
    chosen.set(matchId, [...(chosen.get(matchId) ?? []), move]);
    expect(chosen.get(matchId), 'asked once for each ply').toEqual([...view.moves, move]);
    return move;
  }

  let restarted;
  // Fixed opponents, so that nobody is left waiting when the others have played their share.
  await Promise.all(
    agents.map(async (agent, index) => {
      for (let match = 0; match < MATCHES / PAIRS; match++) {
        await agent.play('ttt', bot, { opponent: agents[index ^ 1].agentId });
        if (++finished !== MATCHES) continue;
        restarted = server.program
          .kill('SIGKILL')
          .then(() => serveArena({ ...env, ARENA_PORT: new URL(server.url).port }));
      }
    }),
  );
  await restarted;

  const replays = [];
  for await (const replay of spectate({ url: server.url }).replays())
    replays.push(verifyReplay(replay).replay);
  expect(replays).toHaveLength(MATCHES);
  for (const { matchId, entries, result } of replays) {
    expect(result.reason).toBeNull();
    expect(entries.flatMap(({ move }) => move ?? [])).toEqual(chosen.get(matchId));
  }
  expect(cuts).toBeGreaterThan(MATCHES);
  expect(replays.some(({ entries }) => entries.some(({ type }) => type === 'extension'))).toBe(true);
}, 120_000);
