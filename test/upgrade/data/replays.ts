import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import type { Build } from '../build.ts';
import { scratchFolder, type Json } from '../harness.ts';
import type { Server } from '../server.ts';

export async function listMatches(server: Server): Promise<{ id: string; status: string }[]> {
  const { matches, nextCursor } = await server.get('/api/matches?limit=100');
  expect(nextCursor, 'the matches must fit on one page').toBeNull();
  return matches;
}

/** The replay of every finished match. */
export async function downloadReplays(server: Server): Promise<Json[]> {
  const finished = (await listMatches(server)).filter(({ status }) => status === 'FINISHED');
  return Promise.all(finished.map(({ id }) => server.get(`/api/matches/${id}/replay`)));
}

export async function expectVerified(build: Build, replays: Json[], signer: string): Promise<void> {
  const file = join(scratchFolder(), 'replays.jsonl');
  writeFileSync(file, replays.map((replay) => JSON.stringify(replay)).join('\n'));
  const output = await build.command(['verify', file, '--signer', signer]).succeeds();
  expect(replays.length, 'replays').toBeGreaterThan(10);
  for (const { matchId } of replays) expect(output).toContain(matchId);
}
